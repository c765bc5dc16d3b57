import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';

export const WORD = 32;

/** Finds which points of a grid are at or above a level. From its second use on it has an index of short runs. */
export class PointSigns {
  /** Each row of points starts a new word. */
  readonly wordsPerRow: number;
  private isUsed = false;
  /** The least and the greatest value for each word. */
  private ranges?: Float32Array;

  constructor(
    private readonly values: Numbers,
    private readonly rowLength: number,
  ) {
    this.wordsPerRow = Math.ceil(rowLength / WORD);
  }

  /** Comes before the rows of each level. */
  begin(task: Task): void {
    if (this.isUsed) this.ranges ??= this.index(task);
    this.isUsed = true;
  }

  /** Sets a bit for each point of as many rows as fit. That of a NaN may be either. */
  mark(level: number, firstRow: number, bits: Int32Array): void {
    const { values, rowLength, wordsPerRow, ranges } = this;
    const rough = Math.fround(level);
    for (let row = firstRow, at = 0; at < bits.length; row++, at += wordsPerRow) {
      const end = (row + 1) * rowLength;
      for (let word = 0, first = row * rowLength; word < wordsPerRow; word++, first += WORD) {
        const range = 2 * (row * wordsPerRow + word);
        if (ranges && ranges[range + 1] < rough) bits[at + word] = 0;
        else if (ranges && ranges[range] > rough) bits[at + word] = -1;
        else bits[at + word] = bitsOf(values, first, end, level);
      }
    }
  }

  private index(task: Task): Float32Array {
    const { values, rowLength, wordsPerRow } = this;
    const rows = values.length / rowLength;
    const ranges = new Float32Array(2 * rows * wordsPerRow);
    for (let row = 0; row < rows; row++) {
      if ((row & 0x3ff) === 0) task.report('Indexing values', row / rows);
      measureRow(values, row * rowLength, (row + 1) * rowLength, ranges, 2 * row * wordsPerRow);
    }
    return ranges;
  }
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

function measureRow(values: Numbers, start: number, end: number, ranges: Float32Array, firstPlace: number): void {
  for (let first = start, at = firstPlace; first < end; first += WORD) {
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
