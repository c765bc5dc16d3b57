// A bit for each end of a range that a point is not beyond. A cell reaches the range if its points have both between them.
import type { IdList } from '../../data/growable';
import type { Numbers } from '../../data/value-types';
import { unlessDeclined } from '../../formats/fast/parts';
import { markPoints } from './point-batches';

export const WITHIN = 3;

export function sideOf(value: number, low: number, high: number): number {
  return WITHIN ^ (2 * +(value > high)) ^ +(value < low);
}

export function sidesOf(values: Numbers, low: number, high: number): Uint8Array {
  const plain = (): Uint8Array => new Uint8Array(values.length).map((_, i) => sideOf(values[i], low, high));
  return unlessDeclined(() => markPoints({ values }, low, high)) ?? plain();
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
