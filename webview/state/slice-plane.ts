import { axisVector, sizeOf, type Bounds, type Vector } from '../../src/data/vector';

/** The axis to look along: z, unless the data is much thinner along another. */
export function facingAxis(bounds: Bounds): number {
  const size = sizeOf(bounds);
  const thinner = size[1] <= size[0] ? 1 : 0;
  return size[thinner] < 0.4 * Math.min(size[2], size[1 - thinner]) ? thinner : 2;
}

/** Solid data is cut where it shows most. Flat data would be its own slice that way, so it is cut across. */
export function firstNormal(bounds: Bounds, flatNormal: Vector | undefined): Vector {
  const size = sizeOf(bounds);
  return axisVector(flatNormal ? size.indexOf(Math.max(...size)) : facingAxis(bounds));
}
