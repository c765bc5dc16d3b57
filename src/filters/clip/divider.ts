import { boundsOf, pointReader } from '../../data/coordinates';
import type { PointDataset } from '../../data/dataset';
import { dot, sizeOf, type Vector } from '../../data/vector';
import { distancesFrom, TOUCHING, type Plane } from '../slice/plane-distances';

/** Divides the points of one dataset by the sign of a value. Zero counts as above. */
export interface Divider {
  valueAt(point: number): number;
  /** How far along an edge the value is zero, where it is not linear. */
  crossing?(above: number, below: number): number;
}

/** A point within its own rounding of the plane lies on it, so that a plane along faces leaves no slivers. */
export function planeDivider(dataset: PointDataset, plane: Plane, least = 0): Divider & { tolerance: number } {
  const distances = distancesFrom(plane, dataset);
  const tolerance = Math.max(least, distances.rounding, TOUCHING * (distances.highest - distances.lowest) || 0);
  const valueAt = (point: number): number => {
    const distance = distances.at(point);
    return Math.abs(distance) <= tolerance ? 0 : distance;
  };
  return { valueAt, tolerance };
}

/** The inside is above. New points lie on the sphere itself. */
export function sphereDivider(dataset: PointDataset, centre: Vector, radius: number): Divider {
  const read = pointReader(dataset);
  const [arm, step] = [new Float64Array(3), new Float64Array(3)];
  const tolerance = TOUCHING * Math.min(radius, Math.max(...sizeOf(boundsOf(dataset) ?? [0, 0, 0, 0, 0, 0])));
  const readArm = (point: number, out: Float64Array): void => {
    read(point, out);
    for (let axis = 0; axis < 3; axis++) out[axis] -= centre[axis];
  };
  return {
    valueAt(point): number {
      readArm(point, arm);
      const squares = dot(arm, arm);
      const depth = radius - (squares < Infinity ? Math.sqrt(squares) : Math.hypot(arm[0], arm[1], arm[2]));
      return Math.abs(depth) <= tolerance ? 0 : depth;
    },
    crossing(inside, outside): number {
      readArm(inside, arm);
      readArm(outside, step);
      for (let axis = 0; axis < 3; axis++) step[axis] -= arm[axis];
      const outwards = dot(arm, step);
      const room = radius * radius - dot(arm, arm);
      const root = Math.sqrt(outwards * outwards + dot(step, step) * room);
      // Each form of the root avoids the difference of two numbers that are nearly equal.
      return Math.min(1, outwards > 0 ? room / (outwards + root) : (root - outwards) / dot(step, step)) || 0;
    },
  };
}
