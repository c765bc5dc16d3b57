import { Matrix4, Quaternion, Vector3 } from 'three';
import { axisVector, dot, subtract, type Vector } from '../../src/data/vector';
import type { DataSummary, Frame, Geometry } from '../../src/protocol';
import { facingAxis } from '../state/slice-plane';

export type Rotation = [x: number, y: number, z: number, w: number];

/** Where the camera looks, in the data's own coordinates, so that it outlasts a change of the file. */
export interface Pose {
  readonly target: Vector;
  /** Turns the screen's right, up and outward directions into the data's. */
  readonly rotation: Rotation;
  /** Half the height of the view at the target. */
  readonly reach: number;
}

export const FIELD_OF_VIEW = 30;
export const SLOPE = Math.tan((FIELD_OF_VIEW / 2) * (Math.PI / 180));
/** Leaves room round the data for the legend and the axes. */
const MARGIN = 1.25;

export function toData(rotation: Rotation, onScreen: Vector): Vector {
  return new Vector3(...onScreen).applyQuaternion(new Quaternion(...rotation)).toArray();
}

export function toScreen(rotation: Rotation, inData: Vector): Vector {
  return new Vector3(...inData).applyQuaternion(new Quaternion(...rotation).invert()).toArray();
}

/** Looks at the data from a direction, with z up, or y if the view is mostly along z. */
export function viewFrom(direction: Vector): Rotation {
  const up = new Vector3(...axisVector(Math.abs(direction[2]) > 0.7 ? 1 : 2));
  const matrix = new Matrix4().lookAt(new Vector3(...direction), new Vector3(), up);
  return new Quaternion().setFromRotationMatrix(matrix).toArray();
}

/** Turns the data as a drag to the right and down by so many radians would. */
export function turned(rotation: Rotation, right: number, down: number): Rotation {
  const turn = new Quaternion().setFromAxisAngle(new Vector3(-down, -right, 0).normalize(), Math.hypot(right, down));
  return new Quaternion(...rotation).multiply(turn).normalize().toArray();
}

/** Flat data is seen flat-on; the rest from a little above and to the right of its broad side. */
export function homeRotation({ bounds, flatNormal }: DataSummary): Rotation {
  const facing = flatNormal ?? axisVector(bounds ? facingAxis(bounds) : 2);
  // From this side, the axes that are left run to the right and up.
  const side = dot(facing, [1, -1.1, 1.2]) < 0 ? -1 : 1;
  const front = viewFrom(facing.map((part) => side * part) as Vector);
  return flatNormal ? front : turned(turned(front, -0.5, 0), 0, 0.38);
}

/** Moves the data by so many half heights of the view. */
export function panned(pose: Pose, right: number, down: number): Pose {
  return {
    ...pose,
    target: subtract(pose.target, toData(pose.rotation, [right, -down, 0]).map((part) => part * pose.reach) as Vector),
  };
}

/** Magnifies about a place on screen, given in half heights from the centre, within what single precision can draw. */
export function zoomed(pose: Pose, frame: Frame, factor: number, right = 0, down = 0): Pose {
  const reach = Math.min(1e3 * frame.scale, Math.max(1e-6 * frame.scale, pose.reach / factor));
  return panned({ ...panned(pose, -right, -down), reach }, right, down);
}

function eachUsedPoint(geometries: readonly Geometry[], visit: (point: Vector3) => void): void {
  const point = new Vector3();
  for (const { positions, triangles, segments, vertices } of geometries) {
    const isUsed = new Uint8Array(positions.length / 3);
    for (const { points } of [triangles, segments, vertices])
      for (let i = 0; i < points.length; i++) isUsed[points[i]] = 1;
    for (let id = 0; id < isUsed.length; id++) if (isUsed[id]) visit(point.fromArray(positions, 3 * id));
  }
}

/** Centres all that is drawn, as large as the view allows. */
export function fitted(rotation: Rotation, geometries: readonly Geometry[], frame: Frame, aspect: number): Pose {
  const [low, high] = [new Vector3().setScalar(Infinity), new Vector3().setScalar(-Infinity)];
  eachUsedPoint(geometries, (point) => {
    low.min(point);
    high.max(point);
  });
  const centre = low.x <= high.x ? low.add(high).divideScalar(2) : new Vector3();
  const inverse = new Quaternion(...rotation).invert();
  let reach = 0;
  eachUsedPoint(geometries, (point) => {
    const { x, y, z } = point.sub(centre).applyQuaternion(inverse);
    reach = Math.max(reach, MARGIN * Math.max(Math.abs(x) / aspect, Math.abs(y)) + Math.max(0, z) * SLOPE);
  });
  const target = centre.multiplyScalar(frame.scale).add(new Vector3(...frame.centre));
  return { rotation, target: target.toArray(), reach: (reach || 1) * frame.scale };
}

/** Whether a camera that was aimed at data in one frame is still of use on data in another. */
export function isSamePlace(a: Frame, b: Frame): boolean {
  const ratio = a.scale / b.scale;
  return ratio > 1 / 20 && ratio < 20 && Math.hypot(...subtract(a.centre, b.centre)) < 2 * (a.scale + b.scale);
}
