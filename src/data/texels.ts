// A value of a volume in 16 bits: 15 for its level, and one that says whether its cell is clear.
import type { ValueRange } from './value-range';

/** Set where the cell is not drawn. A point stands for the cell of which it is the first corner. */
export const CLEAR = 0x8000;
export const LEVEL_BITS = 0x7fff;
/** The level of a texel that has no value. The others run from 0, for the least value, to the one below this. */
export const NO_LEVEL = LEVEL_BITS;
const TOP_LEVEL = NO_LEVEL - 1;

/** Levels are even in asinh(value / knee), so the same texels serve a linear and a logarithmic scale. */
export interface TexelCoding {
  readonly min: number;
  readonly max: number;
  readonly knee: number;
}

/** Values this far below the largest are not told apart by ratio. */
const DEEPEST_KNEE = 1e-12;

export function codingOf({ min, max, minPositive = Infinity }: ValueRange): TexelCoding {
  const size = Math.max(-min, max);
  return { min, max, knee: Math.max(DEEPEST_KNEE * size, Math.min(size, minPositive)) || 1 };
}

function endsOf({ min, max, knee }: TexelCoding): [start: number, step: number] {
  const start = Math.asinh(min / knee);
  return [start, (Math.asinh(max / knee) - start) / TOP_LEVEL];
}

export class TexelCoder {
  private readonly start: number;
  private readonly step: number;

  constructor(readonly coding: TexelCoding) {
    [this.start, this.step] = endsOf(coding);
  }

  /** A value beyond the ends takes the nearer one. */
  levelOf(value: number): number {
    const { min, max, knee } = this.coding;
    if (value <= min) return 0;
    if (value >= max) return TOP_LEVEL;
    return value === value ? (0.5 + (Math.asinh(value / knee) - this.start) / this.step) | 0 : NO_LEVEL;
  }
}

/** The value of each level, with NaN for `NO_LEVEL`. */
export function levelValues(coding: TexelCoding): Float64Array {
  const { min, max, knee } = coding;
  const [start, step] = endsOf(coding);
  const values = new Float64Array(NO_LEVEL + 1).map((_, level) =>
    Math.min(max, Math.max(min, knee * Math.sinh(start + level * step))),
  );
  [values[0], values[TOP_LEVEL], values[NO_LEVEL]] = [min, max, NaN];
  return values;
}
