import { OrthographicCamera, PerspectiveCamera, Vector3, type Camera } from 'three';
import { subtract } from '../../src/data/vector';
import type { Frame } from '../../src/protocol';
import { FIELD_OF_VIEW, SLOPE, toData, type Pose } from './pose';

/** Framed data lies within this distance of the origin, curved cells that overshoot their nodes included. */
const RADIUS = 2.5;

/** `spread` says how many times farther than the file's data a result, such as a warp, reaches. */
export function cameraFor(pose: Pose, frame: Frame, aspect: number, isOrthographic: boolean, spread = 1): Camera {
  const reach = pose.reach / frame.scale;
  const outward = new Vector3(...toData(pose.rotation, [0, 0, 1]));
  const target = new Vector3(...subtract(pose.target, frame.centre)).divideScalar(frame.scale);
  const distance = reach / SLOPE;
  const centreDepth = distance + target.dot(outward);
  const [near, far] = [centreDepth - spread * RADIUS, centreDepth + spread * RADIUS];
  const camera = isOrthographic
    ? new OrthographicCamera(-reach * aspect, reach * aspect, reach, -reach, near, far)
    : new PerspectiveCamera(FIELD_OF_VIEW, aspect, Math.max(near, distance / 50), Math.max(far, 2 * distance));
  camera.position.copy(target).addScaledVector(outward, distance);
  camera.quaternion.fromArray(pose.rotation);
  return camera;
}
