// Between values and their places along a slider or an axis. Halves keep the widest spans finite.
import type { Interval } from '../../src/array-protocol';

export function clamped(value: number, [low, high]: Interval): number {
  return Math.max(low, Math.min(high, value));
}

export function valueAt([low, high]: Interval, share: number): number {
  return low * (1 - share) + high * share;
}

export function shareOf([low, high]: Interval, value: number): number {
  return high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 0.5;
}

/** The power of ten that parts a range into 200 to 2,000 steps. Finer digits of a dragged value are noise. */
export function grainOf([low, high]: Interval): number {
  return Number(`1e${Math.floor(Math.log10((high / 2 - low / 2 || Math.abs(high) || 1) / 100))}`);
}

export function rounded(value: number, grain: number, round = Math.round): number {
  const multiple = round(value / grain) * grain;
  const short = Number(multiple.toPrecision(15));
  // In a range that is very narrow for its size, every digit counts.
  return Number.isFinite(short) && Math.abs(short - multiple) < grain / 100 ? short + 0 : value;
}

/** The short value at a share of a range. At an end it is rounded outwards, so that it takes in the extreme value. */
export function shortValueAt(range: Interval, share: number, grain: number): number {
  if (share <= 0) return Math.min(range[0], rounded(range[0], grain, Math.floor));
  if (share >= 1) return Math.max(range[1], rounded(range[1], grain, Math.ceil));
  return rounded(valueAt(range, share), grain);
}

/** The middle of the widest stretch of a range that has none of the values. */
export function freeValue(range: Interval, values: readonly number[]): number {
  const shares = [0, 1, ...values.map((value) => clamped(shareOf(range, value), [0, 1]))].sort((a, b) => a - b);
  const widths = shares.slice(1).map((share, i) => share - shares[i]);
  const widest = widths.indexOf(Math.max(...widths));
  return shortValueAt(range, shares[widest] + widths[widest] / 2, grainOf(range));
}
