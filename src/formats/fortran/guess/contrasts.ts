// Every measure here is a mean of (a - b) / (a + b) for two differences a and b. It lies between -1 and 1, is 0 for
// noise, and is not swayed by scale, outliers or fill values.
import type { Sampler } from './sampler';

export interface Contrast {
  readonly mean: number;
  /** How many places it rests on. */
  readonly count: number;
}

export const NO_CONTRAST: Contrast = { mean: 0, count: 0 };
/** The standard deviation of one contrast in noise. */
const SPREAD = 0.53;

/** By how many standard errors it is above zero. */
export function significance({ mean, count }: Contrast): number {
  return (mean * Math.sqrt(count)) / SPREAD;
}

/** The i-th of `wanted` places below `range`: scattered, the same on every run, and all of them if there are few. */
function placeOf(i: number, wanted: number, range: number, cluster: number): number {
  if (range <= wanted) return i;
  const group = Math.floor(i / cluster);
  const jitter = (Math.imul(group ^ (group << 13) ^ 0x5bd1e995, 0x9e3779b1) >>> 8) / 2 ** 24;
  return Math.min(range - 1, Math.floor(((group + jitter) * cluster * range) / wanted) + (i % cluster));
}

/** How much more alike values are at a distance of `near` than of `far`. */
export function closeness(sampler: Sampler, near: number, far: number, wanted: number): Contrast {
  const range = sampler.held - Math.max(near, far);
  let [sum, count] = [0, 0];
  for (let i = 0; i < Math.min(wanted, range); i++) {
    const place = placeOf(i, wanted, range, sampler.cluster);
    const value = sampler.at(place);
    const a = Math.abs(sampler.at(place + far) - value);
    const b = Math.abs(sampler.at(place + near) - value);
    const contrast = (a - b) / (a + b);
    if (Number.isNaN(contrast)) continue;
    sum += contrast;
    count++;
  }
  return count > 0 ? { mean: sum / count, count } : NO_CONTRAST;
}

export function shareOfRepeats(sampler: Sampler, stride: number, wanted: number): number {
  const range = sampler.held - stride;
  let repeats = 0;
  for (let i = 0; i < Math.min(wanted, range); i++) {
    const place = placeOf(i, wanted, range, sampler.cluster);
    if (sampler.at(place) === sampler.at(place + stride)) repeats++;
  }
  return repeats / Math.min(wanted, range);
}

/** How far the value at `place` is from what the `order` values before it, `step` apart, lead one to expect. */
function surprise(sampler: Sampler, place: number, step: number, order: number): number {
  const here = sampler.at(place);
  const last = sampler.at(place - step);
  if (order === 1) return Math.abs(here - last);
  return Math.abs(here - 3 * last + 3 * sampler.at(place - 2 * step) - sampler.at(place - 3 * step));
}

/** How much better a curve predicts values along a stride than the last value does. Near 1 for data without noise. */
export function smoothness(sampler: Sampler, stride: number, wanted: number): number {
  const range = sampler.held - 3 * stride;
  let [sum, count] = [0, 0];
  for (let i = 0; i < Math.min(wanted, range); i++) {
    const place = 3 * stride + placeOf(i, wanted, range, sampler.cluster);
    const [a, b] = [surprise(sampler, place, stride, 1), surprise(sampler, place, stride, 3)];
    if (!(a + b > 0 && a + b < Infinity)) continue;
    sum += (a - b) / (a + b);
    count++;
  }
  return count > 0 ? sum / count : 0;
}

/**
 * How much more the values jump after every `size` steps of `stride` than just before and after: the seam between
 * the end of one row and the start of the next. `skip` leaves out each seam whose number it divides.
 */
export function seam(sampler: Sampler, stride: number, size: number, order: 1 | 3, wanted: number, skip = 0): Contrast {
  const seams = Math.floor((sampler.held - (order === 1 ? 2 : 5) * stride) / (stride * size));
  // A field that is zero at its edges has a kink at the seam and no jump, which shows one step later.
  const jumpAt = (place: number): number =>
    order === 1
      ? surprise(sampler, place, stride, 1)
      : surprise(sampler, place, stride, 3) + surprise(sampler, place + stride, stride, 3);
  const range = seams * stride;
  const cluster = Math.min(stride, sampler.cluster);
  const places = Math.ceil((wanted * cluster) / sampler.cluster);
  let [sum, count] = [0, 0];
  for (let i = 0; i < Math.min(places, range); i++) {
    const chosen = placeOf(i, places, range, cluster);
    const number = 1 + Math.floor(chosen / stride);
    if (skip > 0 && number % skip === 0) continue;
    const start = number * size * stride + (chosen % stride);
    const across = jumpAt(start);
    const before = jumpAt(start - (order === 1 ? 1 : 2) * stride);
    const after = jumpAt(start + order * stride);
    const contrast = ((across - before) / (across + before) || 0) + ((across - after) / (across + after) || 0);
    if (!(across + before + after > 0)) continue;
    sum += contrast / 2;
    count++;
  }
  return count > 0 ? { mean: sum / count, count } : NO_CONTRAST;
}
