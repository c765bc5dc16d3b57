// Which points of a grid are at or above a level, as bits. Each row of points starts a new word.
import type { Numbers } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';

export const WORD = 32;
const POINTS_IN_A_PART = 1 << 19;

interface Rows {
  readonly values: Numbers;
  readonly nx: number;
}

interface RangesJob extends Rows {
  /** The least and the greatest value for each word. */
  readonly ranges: Float32Array;
}

interface SignsJob extends Rows, Partial<Pick<RangesJob, 'ranges'>> {
  readonly level: number;
  /** The bit of a NaN may be either. */
  readonly signs: Int32Array;
}

export function wordsPerRow(nx: number): number {
  return Math.ceil(nx / WORD) | 0;
}

function rowsInPart(nx: number): number {
  return Math.ceil(POINTS_IN_A_PART / nx);
}

export function partsOfRows({ values, nx }: Rows): number {
  return Math.ceil(values.length / nx / rowsInPart(nx));
}

function eachRow<A extends Rows>(
  job: A,
  doRow: (job: A, start: number, firstWord: number) => void,
): (part: number) => void {
  const { values, nx } = job;
  const [rows, words] = [rowsInPart(nx), wordsPerRow(nx)];
  return (part) => {
    for (let row = part * rows, end = Math.min(values.length / nx, row + rows); row < end; row++)
      doRow(job, (row * nx) | 0, (row * words) | 0);
  };
}

function bitsOf(values: Numbers, first: number, rowEnd: number, level: number): number {
  let bits = 0;
  if (first + WORD > rowEnd) {
    for (let i = rowEnd - 1; i >= first; i--) bits = (bits << 1) | +(values[i] >= level);
    return bits;
  }
  for (let i = first + WORD - 4; i >= first; i -= 4) {
    const low = +(values[i] >= level) | (+(values[i + 1] >= level) << 1);
    bits = (bits << 4) | low | (+(values[i + 2] >= level) << 2) | (+(values[i + 3] >= level) << 3);
  }
  return bits;
}

function markRow({ values, nx, level, ranges, signs }: SignsJob, start: number, firstWord: number): void {
  // Rounding keeps the order of numbers, so no word is misjudged in single precision.
  const rough = Math.fround(level);
  for (let first = start, end = (start + nx) | 0, word = firstWord; first < end; first += WORD, word++) {
    if (ranges && ranges[2 * word + 1] < rough) signs[word] = 0;
    else if (ranges && ranges[2 * word] > rough) signs[word] = -1;
    else signs[word] = bitsOf(values, first, end, level);
  }
}

function measureRow({ values, nx, ranges }: RangesJob, start: number, firstWord: number): void {
  for (let first = start, end = (start + nx) | 0, at = 2 * firstWord; first < end; first += WORD) {
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = first, last = Math.min(end, first + WORD); i < last; i++) {
      const value = values[i];
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
    }
    ranges[at++] = lowest;
    ranges[at++] = highest;
  }
}

export const SIGNS_KERNEL: Kernel<SignsJob> = { name: 'point signs', prepare: (job) => eachRow(job, markRow) };
export const WORD_RANGES_KERNEL: Kernel<RangesJob> = {
  name: 'word ranges',
  prepare: (job) => eachRow(job, measureRow),
};
