import { AXES } from '../../src/data/extent';
import { centreOf, cornersOf, dot, sizeOf, type Bounds, type Vector } from '../../src/data/vector';
import type { Plane } from '../../src/protocol';
import type { SliceChoice } from './view-state';

export function axisVector(axis: number): Vector {
  return AXES.map((other) => (other === axis ? 1 : 0)) as Vector;
}

/** The axis to look along: z, unless the data is much thinner along another. */
export function facingAxis(bounds: Bounds): number {
  const size = sizeOf(bounds);
  const thinner = size[1] <= size[0] ? 1 : 0;
  return size[thinner] < 0.4 * Math.min(size[2], size[1 - thinner]) ? thinner : 2;
}

/** Solid data is cut where it shows most. Flat data would be its own slice that way, so it is cut across. */
export function defaultSlice(bounds: Bounds, flatNormal: Vector | undefined): SliceChoice {
  const size = sizeOf(bounds);
  return { normal: axisVector(flatNormal ? size.indexOf(Math.max(...size)) : facingAxis(bounds)), fraction: 0.5 };
}

/** Where the bounds begin and end along a unit normal. */
export function reachAlong(bounds: Bounds, normal: Vector): [number, number] {
  const offsets = cornersOf(bounds).map((corner) => dot(corner, normal));
  return [Math.min(...offsets), Math.max(...offsets)];
}

export function sliceOffset(bounds: Bounds, { normal, fraction }: SliceChoice): number {
  const [low, high] = reachAlong(bounds, normal);
  // Written so that both ends, and a flat axis, come out exactly.
  return fraction === 1 ? high : low + fraction * (high - low);
}

export function slicePlane(bounds: Bounds, choice: SliceChoice): Plane {
  const { normal } = choice;
  const centre = centreOf(bounds);
  const [offset, centreOffset] = [sliceOffset(bounds, choice), dot(centre, normal)];
  return {
    normal,
    origin: AXES.map((axis) => centre[axis] - centreOffset * normal[axis] + offset * normal[axis]) as Vector,
  };
}
