import type { Confidence } from '../../arrays/variable';
import { nextAxes, ROUGH, type Axis } from './axes';
import { closeness, significance, smoothness } from './contrasts';
import { asCube, regularShapes } from './factors';
import { logarithmsOf, type Sampler } from './sampler';

export interface ShapeGuess {
  readonly shape: readonly number[];
  readonly confidence: Confidence;
  /** A clause that says what the guess rests on. */
  readonly reason: string;
  readonly others: readonly (readonly number[])[];
}

const MOST_AXES = 5;
const FEWEST_VALUES = 24;

function isPlain({ seam, echo, hasSeam, hasEcho }: Axis): boolean {
  return (hasSeam && seam.mean > 0.5) || (hasSeam && hasEcho) || (hasEcho && significance(echo) > 12);
}

/** A row that seems to come in a few parts, on half the evidence, is one row with a wave along it. */
function isOneAxis(first: Axis, second: Axis): boolean {
  if (first.size <= 4) return first.size * second.size <= 9;
  return second.size === 2 || (second.size <= 5 && !(first.hasSeam && first.hasEcho));
}

function withRest(sizes: readonly number[], count: number): number[] {
  return [...sizes, sizes.reduce((rest, size) => rest / size, count)];
}

function joined(shape: readonly number[], axis: number): number[] {
  return [...shape.slice(0, axis), shape[axis] * shape[axis + 1], ...shape.slice(axis + 2)];
}

/** Finds the axes one after another, from the fastest. */
function findAxes(sampler: Sampler, count: number): ShapeGuess {
  const axes: Axis[] = [];
  const others: number[][] = [];
  for (let stride = 1; axes.length < MOST_AXES - 1 && sampler.held >= FEWEST_VALUES;) {
    const [best, ...rivals] = nextAxes(sampler, stride, count);
    if (!best) break;
    const sizes = axes.map(({ size }) => size);
    const rival = rivals.find(({ size }) => size % best.size !== 0);
    if (rival) others.push(withRest([...sizes, rival.size], count));
    const last = axes.at(-1);
    stride *= best.size;
    if (last && isOneAxis(last, best)) {
      others.push(withRest([...sizes, best.size], count));
      axes[axes.length - 1] = { ...best, size: last.size * best.size };
    } else axes.push(best);
  }
  const shape = withRest(
    axes.map(({ size }) => size),
    count,
  );
  others.unshift(...regularShapes(shape));
  if (axes.length === 0) {
    const isSmooth = significance(closeness(sampler, 1, Math.ceil(sampler.held / 7), 1024)) > 5;
    const reason = isSmooth ? 'the values run on with no sign of rows' : 'the values show no structure';
    return { shape, confidence: isSmooth ? 'medium' : 'low', reason, others };
  }
  others.push(...axes.map((_, axis) => joined(shape, axes.length - 1 - axis)));
  // Noise can hide an axis, however plain the others are.
  const isRough = smoothness(sampler, shape[0] <= 5 ? shape[0] : 1, 1024) < ROUGH;
  const confidence = axes.every(isPlain) && !isRough ? 'high' : axes.some(isPlain) ? 'medium' : 'low';
  const cube = isRough ? asCube(shape) : undefined;
  if (cube)
    return { shape: cube, confidence, reason: 'the values show one side of a cube', others: [shape, ...others] };
  return { shape, confidence, reason: 'the values run smoothly along these axes', others };
}

export function shapeFromValues(sampler: Sampler, count: number): ShapeGuess {
  if (count < FEWEST_VALUES)
    return { shape: [count], confidence: 'medium', reason: 'there are too few values to show rows', others: [] };
  const plain = findAxes(sampler, count);
  const logarithms = plain.confidence === 'high' && plain.shape.length > 2 ? undefined : logarithmsOf(sampler);
  const scaled = logarithms && findAxes(logarithms, count);
  const isBetter =
    scaled?.confidence === 'high' && (plain.confidence !== 'high' || scaled.shape.length > plain.shape.length);
  return isBetter ? { ...scaled, others: [plain.shape, ...scaled.others] } : plain;
}
