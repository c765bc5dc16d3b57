import { closeness, NO_CONTRAST, seam, shareOfRepeats, significance, smoothness, type Contrast } from './contrasts';
import { divisorsOf, primeFactorsOf } from './factors';
import type { Sampler } from './sampler';

/** A length that an axis may have, and the evidence for it. */
export interface Axis {
  readonly size: number;
  /** Values jump where a row of this length ends. */
  readonly hasSeam: boolean;
  /** Values a whole row apart are more alike than those a little more or less apart. */
  readonly hasEcho: boolean;
  readonly seam: Contrast;
  readonly echo: Contrast;
}

interface Texture {
  readonly isRough: boolean;
  /** Most values equal the one before. */
  readonly isStepped: boolean;
}

export const ROUGH = -0.3;
const [QUICK, THOROUGH] = [384, 4096];
const SIGNIFICANT = 4.5;
const LONGEST_AXIS = 1 << 16;

function strongest(contrasts: readonly Contrast[]): Contrast {
  return contrasts.reduce((best, next) => (next.mean > best.mean ? next : best));
}

/** Looks closely only where a glance shows something. */
function measure(take: (wanted: number) => Contrast): Contrast {
  const glance = take(QUICK);
  return significance(glance) > 0.5 || glance.count < QUICK / 8 ? take(THOROUGH) : NO_CONTRAST;
}

function echoOf(sampler: Sampler, stride: number, size: number): Contrast {
  const lag = stride * size;
  const shifts = [...new Set([1, Math.ceil(size / 8), Math.ceil(size / 3)])];
  const dips = shifts.map((shift) => {
    const before = measure((wanted) => closeness(sampler, lag, lag - shift * stride, wanted));
    if (before.mean <= 0) return NO_CONTRAST;
    const after = measure((wanted) => closeness(sampler, lag, lag + shift * stride, wanted));
    return after.mean < before.mean ? after : before;
  });
  return strongest(dips);
}

function seamOf(sampler: Sampler, stride: number, size: number, rows: number): Contrast {
  const orders: (1 | 3)[] = size > 5 ? [1, 3] : [1];
  const seams = orders.map((order) => {
    const all = measure((wanted) => seam(sampler, stride, size, order, wanted));
    if (all.mean <= 0) return NO_CONTRAST;
    // If only every second or third seam is real, the rows are that many times longer.
    const primes = [...new Set(primeFactorsOf(rows))].filter((factor) => factor < rows);
    const rests = primes.map((prime) => seam(sampler, stride, size, order, THOROUGH, prime));
    return rests.some((rest) => rest.mean < 0.55 * all.mean) ? NO_CONTRAST : all;
  });
  return strongest(seams);
}

function examine(sampler: Sampler, stride: number, size: number, rows: number, texture: Texture): Axis {
  const { isRough, isStepped } = texture;
  const [jump, echo] = [seamOf(sampler, stride, size, rows), echoOf(sampler, stride, size)];
  // The places along one seam are not independent, so a few seams must each be plain.
  const least = 0.05 + (isRough ? 0.1 : 0.3) / Math.sqrt(rows - 1);
  const isSure = significance(jump) > SIGNIFICANT && jump.mean > least;
  const isSeen = isSure || (jump.mean > 0.99 - 0.03 * Math.min(jump.count, 8) && size > 4);
  // In a mask or a field of labels, a few edges fall where a row would end by chance.
  const coverage = jump.count / Math.min((rows - 1) * stride, THOROUGH / sampler.cluster);
  const isWhole = (coverage >= 0.5 && jump.mean > 0.6) || (coverage >= 0.2 && jump.mean > 0.9 && jump.count >= 16);
  const hasSeam = isSeen && (!isStepped || isWhole);
  // Two or three like parts with no seam between them are a wave.
  const hasEcho = significance(echo) > SIGNIFICANT && echo.mean > 0.03 + 0.25 / rows && (rows > 3 || hasSeam);
  return { size, hasSeam, hasEcho, seam: jump, echo };
}

/** The shortest rows whose seams are not just a share of the seams of longer ones. */
function bestSeamed(found: readonly Axis[]): Axis | undefined {
  const seamed = found.filter(({ hasSeam }) => hasSeam);
  return seamed.find(({ size, seam: { mean }, hasEcho }) => {
    const rivals = hasEcho ? seamed.filter((other) => other.size % size !== 0 || other.size <= 4 * size) : found;
    return rivals.every((other) => mean >= (other.size % size === 0 || !hasEcho ? 0.65 : 0.35) * other.seam.mean);
  });
}

/** The rows at whose distance values are most alike, leaving aside whole multiples, which are the later axes. */
function bestEchoed(sampler: Sampler, stride: number, echoed: readonly Axis[]): Axis | undefined {
  const beats = (next: Axis, best: Axis): boolean => {
    const isMultiple = next.size % best.size === 0;
    if (isMultiple && (next.size > 4 * best.size || next.echo.mean < 1.3 * best.echo.mean)) return false;
    return closeness(sampler, stride * next.size, stride * best.size, 4 * THOROUGH).mean > 0;
  };
  return echoed.reduce<Axis | undefined>((best, next) => (!best || beats(next, best) ? next : best), undefined);
}

/** The lengths that the axis with this stride may have, the likeliest first. None if it is the last axis. */
export function nextAxes(sampler: Sampler, stride: number, count: number): Axis[] {
  const rest = count / stride;
  const sizes = divisorsOf(rest, sampler.held / stride).filter(
    (size) =>
      size > 1 &&
      (sampler.likelySizes?.includes(size) ?? true) &&
      size < rest &&
      rest > 4 &&
      (size <= LONGEST_AXIS || rest / size <= 16) &&
      stride * size < sampler.held,
  );
  const smooth = smoothness(sampler, stride, THOROUGH);
  const texture = { isRough: smooth < ROUGH, isStepped: shareOfRepeats(sampler, stride, QUICK) > 0.5 };
  const found = sizes
    .map((size) => examine(sampler, stride, size, rest / size, texture))
    .filter(({ hasSeam, hasEcho }) => hasSeam || hasEcho);
  const isClean = smooth > 0.35;
  const seamed = bestSeamed(
    found.filter(({ size, seam: { mean }, hasEcho }) => !isClean || hasEcho || mean > (rest / size > 2 ? 0.3 : 0.6)),
  );
  const limit = seamed && seamed.seam.mean > 0.3 ? seamed.size : rest;
  const echoed = found.filter(({ hasEcho, size }) => hasEcho && limit % size === 0);
  // Without noise, every true row ends in a seam. An echo alone is then a wave.
  const best = (isClean ? undefined : bestEchoed(sampler, stride, echoed)) ?? seamed;
  return best ? [best, ...found.filter((axis) => axis !== best)] : [];
}
