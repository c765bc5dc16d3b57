// A bit for each end of a range that a point is not beyond. A cell reaches the range if its points have both between them.
import type { IdList } from '../../data/growable';
import type { Numbers } from '../../data/value-types';
import { BATCH } from './corner-bits';

export const WITHIN = 3;

export function sideOf(value: number, low: number, high: number): number {
  return WITHIN ^ (2 * +(value > high)) ^ +(value < low);
}

function markSides(values: Numbers, low: number, high: number, sides: Uint8Array, first: number): void {
  for (let i = first, end = Math.min(sides.length, first + BATCH); i < end; i++)
    sides[i] = sideOf(values[i], low, high);
}

export function sidesOf(values: Numbers, low: number, high: number): Uint8Array {
  const sides = new Uint8Array(values.length);
  for (let first = 0; first < sides.length; first += BATCH) markSides(values, low, high, sides, first);
  return sides;
}

/** Adds those of the cells from `first` to `end` whose joined bits are `wanted`. */
export function collectCells(joined: Uint8Array, wanted: number, first: number, end: number, found: IdList): void {
  const items = found.reserve(end - first);
  let { length } = found;
  for (let cell = first; cell < end; cell++) {
    items[length] = cell;
    length += +(joined[cell - first] === wanted);
  }
  found.length = length;
}
