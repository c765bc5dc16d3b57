import { formatCount } from '../../data/wording';
import { endsFit } from './cell-faults';

export interface Convention {
  /** Completes "The offsets ...". */
  readonly description: string;
  /** Where each cell really ends. */
  readonly ends: Float64Array;
}

/** Finds what offsets mean that are not the ends of their cells. `width` is the number of bytes in an id. */
export function findConvention(
  offsets: Int32Array,
  length: number,
  width: number,
  types: Uint8Array | undefined,
  fewest: number,
): Convention | undefined {
  const given = Float64Array.from(offsets);
  const fromStarts = (base: number): Float64Array =>
    given.map((_, i) => (i + 1 < given.length ? given[i + 1] - base : length));
  let total = 0;
  const conventions: [string, boolean, () => Float64Array][] = [
    ['give where each cell starts', given[0] === 0, (): Float64Array => fromStarts(0)],
    ['give the size of each cell', true, (): Float64Array => given.map((size) => (total += size))],
    ['give the index of the last id of each cell', true, (): Float64Array => given.map((last) => last + 1)],
    ['count from 1', true, (): Float64Array => given.map((end) => end - 1)],
    ['give where each cell starts, counted from 1', given[0] === 1, (): Float64Array => fromStarts(1)],
    ['count bytes', width > 1, (): Float64Array => given.map((bytes) => bytes / width)],
  ];
  for (const [description, isPossible, endsOf] of conventions) {
    const ends = isPossible ? endsOf() : undefined;
    if (ends && endsFit(ends, length, types, fewest)) return { description, ends };
  }
  return undefined;
}

export function firstFew(numbers: ArrayLike<number>): string {
  const shown = Array.from({ length: Math.min(3, numbers.length) }, (_, i) =>
    formatCount(numbers[i]).replaceAll(',', ''),
  );
  return shown.join(' ') + (numbers.length > 3 ? ' …' : '');
}
