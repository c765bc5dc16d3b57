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

  /** A bit for each point. That of a NaN may be either. */
  at(level: number, task: Task): Int32Array {
    const { values, rowLength, wordsPerRow } = this;
    const rows = values.length / rowLength;
    const ranges = this.isUsed ? (this.ranges ??= this.index(task)) : undefined;
    this.isUsed = true;
    const signs = new Int32Array(rows * wordsPerRow);
    for (let row = 0; row < rows; row++) {
      if ((row & 0x3ff) === 0) task.report('Comparing values', row / rows);
      markRow(values, row * rowLength, (row + 1) * rowLength, level, ranges, signs, row * wordsPerRow);
    }
    return signs;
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

function markRow(
  values: Numbers,
  start: number,
  end: number,
  level: number,
  ranges: Float32Array | undefined,
  signs: Int32Array,
  firstWord: number,
): void {
  const rough = Math.fround(level);
  for (let first = start, word = firstWord; first < end; first += WORD, word++) {
    if (ranges && ranges[2 * word + 1] < rough) continue;
    let bits = 0;
    if (ranges && ranges[2 * word] > rough) bits = -1;
    else if (first + WORD > end) for (let i = end - 1; i >= first; i--) bits = (bits << 1) | +(values[i] >= level);
    else {
      for (let i = first + WORD - 4; i >= first; i -= 4) {
        const low = +(values[i] >= level) | (+(values[i + 1] >= level) << 1);
        bits = (bits << 4) | low | (+(values[i + 2] >= level) << 2) | (+(values[i + 3] >= level) << 3);
      }
    }
    signs[word] = bits;
  }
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
