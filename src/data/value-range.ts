import type { Numbers } from './value-types';

export interface ValueRange {
  readonly min: number;
  readonly max: number;
  /** The lower end of a logarithmic scale. */
  readonly minPositive?: number;
  /** The array is too large to go through, so other values may lie beyond. */
  readonly isSampled?: true;
}

/** The range of the finite values that are not marked in `skipped`. */
export function rangeOf(values: Numbers, skipped?: Uint8Array): ValueRange | undefined {
  let min = Infinity;
  let max = -Infinity;
  let minPositive = Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value - value !== 0 || (skipped && skipped[i])) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    if (value > 0 && value < minPositive) minPositive = value;
  }
  return min <= max ? { min, max, minPositive: minPositive < Infinity ? minPositive : undefined } : undefined;
}

export function joinRanges(all: readonly (ValueRange | undefined)[]): ValueRange | undefined {
  return all.reduce((a, b) => {
    if (!a || !b) return a ?? b;
    const minPositive = Math.min(a.minPositive ?? Infinity, b.minPositive ?? Infinity);
    return {
      min: Math.min(a.min, b.min),
      max: Math.max(a.max, b.max),
      minPositive: minPositive < Infinity ? minPositive : undefined,
      ...((a.isSampled ?? b.isSampled) && { isSampled: true }),
    };
  }, undefined);
}
