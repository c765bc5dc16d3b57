import { scaleLinear, scaleLog } from 'd3-scale';
import { formatNumber } from '../../src/data/wording';
import { shadesOf, type ColourScale } from './colour-scale';

export interface Tick {
  readonly label: string;
  /** From 0 to 1 along the legend. */
  readonly place: number;
}

/** Enough digits to tell apart the values of a range that is narrow for its size. */
export function digitsFor(low: number, high: number): number {
  if (low === high) return 6;
  const narrowness = Math.max(Math.abs(low), Math.abs(high)) / Math.abs(high - low);
  return Math.min(17, Math.max(4, Math.ceil(Math.log10(narrowness)) + 2));
}

/** About so many round values. Where a step between them is no number, or its inverse is none, there are only the ends. */
export function linearTicks(range: readonly [number, number], count: number): number[] {
  const span = Math.abs(range[1] - range[0]);
  return [...new Set(span > 1e-305 && span < Infinity ? scaleLinear(range, [0, 1]).ticks(count) : range)];
}

function roundValues({ low, high, isLog }: ColourScale): number[] {
  if (!isLog) return linearTicks([low, high], 4);
  const values = scaleLog([low, high], [0, 1]).ticks();
  const decades = values.filter((value) => value.toExponential(3).startsWith('1.000'));
  return decades.length > 1 ? decades : values;
}

/** Both ends, and the round values between them that fit on a legend `room` characters wide. */
export function legendTicks(scale: ColourScale, room: number): Tick[] {
  const { low, high } = scale;
  const labelOf = (value: number): string => formatNumber(value, digitsFor(low, high));
  if (low === high) return [{ label: labelOf(low), place: 0.5 }];
  const [first, last] = [labelOf(low), labelOf(high)];
  const values = low < high ? roundValues(scale) : [];
  const ticks: Tick[] = [{ label: first, place: 0 }];
  let taken = first.length;
  shadesOf(values, scale).forEach((place, i) => {
    const label = labelOf(values[i]);
    const [left, right] = [place * room - label.length / 2, place * room + label.length / 2];
    if (left < taken + 1 || right > room - last.length - 1) return;
    ticks.push({ label, place });
    taken = right;
  });
  return [...ticks, { label: last, place: 1 }];
}
