export type Vector = [number, number, number];
/** xMin, xMax, yMin, yMax, zMin, zMax. */
export type Bounds = [number, number, number, number, number, number];

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function subtract(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function normalize(vector: Vector): Vector {
  const length = Math.hypot(...vector) || 1;
  return [vector[0] / length, vector[1] / length, vector[2] / length];
}

export function vectorAt(coordinates: ArrayLike<number>, index: number): Vector {
  return [coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]];
}

export function centreOf(bounds: Bounds): Vector {
  return [bounds[0] / 2 + bounds[1] / 2, bounds[2] / 2 + bounds[3] / 2, bounds[4] / 2 + bounds[5] / 2];
}

export function sizeOf(bounds: Bounds): Vector {
  return [bounds[1] - bounds[0], bounds[3] - bounds[2], bounds[5] - bounds[4]];
}

/** Corner i takes its x, y and z from the high side where bits 0, 1 and 2 of i are set. */
export function cornersOf(bounds: Bounds): Vector[] {
  return Array.from({ length: 8 }, (_, i) => [bounds[i & 1], bounds[2 + ((i >> 1) & 1)], bounds[4 + (i >> 2)]]);
}

export function axisVector(axis: number): Vector {
  return [axis === 0 ? 1 : 0, axis === 1 ? 1 : 0, axis === 2 ? 1 : 0];
}

/** Where the bounds begin and end along a unit normal. */
export function reachAlong(bounds: Bounds, normal: Vector): [number, number] {
  const offsets = cornersOf(bounds).map((corner) => dot(corner, normal));
  return [Math.min(...offsets), Math.max(...offsets)];
}

/** The place that lies `times` a step away from a start. */
export function along(start: Vector, step: Vector, times = 1): Vector {
  return [start[0] + times * step[0], start[1] + times * step[1], start[2] + times * step[2]];
}
