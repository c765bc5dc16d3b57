import type { Vector } from './vector';

/** The first and last point index along i, j and k. */
export type Extent = [number, number, number, number, number, number];

export const EMPTY_EXTENT: Extent = [0, -1, 0, -1, 0, -1];
export const AXES = [0, 1, 2] as const;

export function pointDimensions(extent: Extent): Vector {
  return AXES.map((axis) => Math.max(0, extent[2 * axis + 1] - extent[2 * axis] + 1)) as Vector;
}

/** A flat axis still has one layer of cells. */
export function cellDimensions(extent: Extent): Vector {
  return pointDimensions(extent).map((points) => (points > 1 ? points - 1 : points)) as Vector;
}

export function product(dimensions: Vector): number {
  return dimensions[0] * dimensions[1] * dimensions[2];
}

export function extentOfDimensions(dimensions: Vector): Extent {
  return [0, dimensions[0] - 1, 0, dimensions[1] - 1, 0, dimensions[2] - 1];
}

export function enclosingExtent(extents: readonly Extent[]): Extent {
  return extents.reduce((a, b) => a.map((value, i) => (i % 2 ? Math.max : Math.min)(value, b[i])) as Extent);
}

export function commonExtent(a: Extent, b: Extent): Extent {
  return a.map((value, i) => (i % 2 ? Math.min : Math.max)(value, b[i])) as Extent;
}

export function sameExtent(a: Extent, b: Extent): boolean {
  return a.every((value, i) => value === b[i]);
}
