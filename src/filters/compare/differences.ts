import { isBig, type Numbers, type Values } from '../../data/value-types';

/** Two values agree if |own - other| <= absolute + relative * |other|. */
export interface Tolerance {
  readonly absolute: number;
  readonly relative: number;
}

export interface Measure {
  /** How many values were compared, and how many of them disagree. */
  readonly values: number;
  readonly differing: number;
  /** Those of them that are NaN or infinite on one side, and not the same on the other. They enter no norm. */
  readonly nanMismatches: number;
  readonly max: number;
  readonly l2: number;
  /** The L2 norm of the other side's own values. */
  readonly norm: number;
  /** The value with the largest difference, or else the first mismatch; -1 if all are the same. */
  readonly index: number;
}

function exactGap(a: number | bigint, b: number | bigint): number {
  const areWhole = Number.isInteger(Number(a)) && Number.isInteger(Number(b));
  return areWhole ? Number(BigInt(a) - BigInt(b)) : Number(a) - Number(b);
}

/** own - other: 0 where both are NaN or the same infinity, NaN where only one is, and 1 where two texts differ. */
export function subtractValues(own: Values, other: Values): Float64Array {
  const gaps = new Float64Array(own.length);
  if (Array.isArray(own) || Array.isArray(other)) {
    for (let i = 0; i < gaps.length; i++) gaps[i] = own[i] === other[i] ? 0 : 1;
  } else if (isBig(own) || isBig(other)) {
    for (let i = 0; i < gaps.length; i++) {
      const gap = own[i] === other[i] ? 0 : exactGap(own[i], other[i]);
      gaps[i] = gap - gap === 0 ? gap : NaN;
    }
  } else {
    for (let i = 0; i < gaps.length; i++) {
      const a = own[i];
      const b = other[i];
      if (a !== b && (a === a || b === b)) gaps[i] = a - a === b - b ? a - b : NaN;
    }
  }
  return gaps;
}

/** Of the finite values. They are scaled first, or their squares could overflow or vanish. */
function l2Of(values: Numbers, skipped: Uint8Array | undefined): number {
  let scale = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > scale && size < Infinity && !skipped?.[i]) scale = size;
  }
  let sum = 0;
  for (let i = 0; i < values.length && scale > 0; i++) {
    const part = values[i] / scale;
    if (part - part === 0 && !skipped?.[i]) sum += part * part;
  }
  return scale * Math.sqrt(sum);
}

/** `other` is absent for text, which no tolerance excuses. `skipped` has a 1 for each value that does not count. */
export function measure(
  gaps: Float64Array,
  other: Numbers | undefined,
  tolerance: Tolerance,
  skipped?: Uint8Array,
): Measure {
  const { absolute, relative } = tolerance;
  let [values, differing, nanMismatches, max, index] = [0, 0, 0, 0, -1];
  for (let i = 0; i < gaps.length; i++) {
    if (skipped?.[i]) continue;
    values++;
    const size = Math.abs(gaps[i]);
    if (size === 0) continue;
    if (size !== size) nanMismatches++;
    if (!other || !(size <= absolute + relative * Math.abs(other[i]))) differing++;
    if (size > max || index < 0) index = i;
    if (size > max) max = size;
  }
  const l2 = max > 0 && max < Infinity ? l2Of(gaps, skipped) : max;
  return { values, differing, nanMismatches, max, index, l2, norm: other ? l2Of(other, skipped) : 0 };
}
