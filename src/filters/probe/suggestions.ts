import type { Block } from '../../data/dataset';
import { AXES } from '../../data/extent';
import type { Task } from '../../data/task';
import { isRealType } from '../../data/value-types';
import { along, axisVector, centreOf, cornersOf, sizeOf, subtract, type Bounds, type Vector } from '../../data/vector';
import { boundsOfBlocks } from '../shared/block-bounds';
import { loadNumbers } from '../shared/named-arrays';
import { roundestBetween, roundSize } from '../shared/round-numbers';
import type { ProbeArguments } from './parameters';
import { findPlaces } from './places';
import { sampledArrays } from './sampled-arrays';
import { evenCounts } from './shapes';

const GRID_POINTS = 64;
const TRIALS = 32;

function shortest(value: number, error: number): number {
  return roundestBetween(value - error, value + error);
}

/** A place nearby that is short to write, and no nearer to the outside of a box than rounding takes it. */
export function shortPlace(place: Vector, bounds: Bounds): Vector {
  const size = sizeOf(bounds);
  return AXES.map((axis) => {
    const error = 5e-4 * size[axis];
    const exact = shortest(place[axis], Math.min(1e-7 * Math.abs(place[axis]), error || Infinity));
    if (error === 0 || shortest(exact, error) === exact) return exact;
    const inside = Math.min(bounds[2 * axis + 1] - error, Math.max(bounds[2 * axis] + error, place[axis]));
    return shortest(inside, error);
  }) as Vector;
}

/** How much of each line has values, and how far the likeliest array changes along it. */
async function tryLines(
  input: readonly Block[],
  lines: readonly (readonly Vector[])[],
  tolerance: number,
  task: Task,
): Promise<{ share: number; range: number }[]> {
  const points = lines.flatMap(([from, to]) =>
    Array.from({ length: TRIALS }, (_, i) => along(from, subtract(to, from), (i + 0.5) / TRIALS)).flat(),
  );
  const placement = await findPlaces(input, points, { tolerance }, task);
  const sampling = { interpolation: 'linear', border: 'clamp', outside: NaN } as const;
  const { arrays, active } = sampledArrays(input, points, placement, sampling);
  const reals = arrays.filter(({ type }) => isRealType(type));
  const array = reals.find(({ name }) => name === active.Scalars) ?? reals.at(0);
  const values = array ? await loadNumbers(array, task) : Array.from(placement.valid, (valid) => valid || NaN);
  const length = values.length / lines.length;
  return lines.map((_, i) => {
    const known = Array.from(values.slice(i * length, (i + 1) * length)).filter(Number.isFinite);
    const sorted = known.sort((a, b) => a - b);
    return { share: known.length / length, range: sorted.at(-1)! - sorted[0] || 0 };
  });
}

/** An axis or a diagonal of the data's box that has something to show. Only a tolerance reaches a bent surface. */
async function lineAcross(input: readonly Block[], bounds: Bounds, task: Task): Promise<Partial<ProbeArguments>> {
  const [corners, centre, size] = [cornersOf(bounds), centreOf(bounds), sizeOf(bounds)];
  if (Math.max(...size) === 0) return { from: centre, to: centre };
  const axes = AXES.filter((axis) => size[axis] > 0).sort((a, b) => size[b] - size[a]);
  const lines = [
    ...axes.map((axis) => [-0.5, 0.5].map((half) => along(centre, axisVector(axis), half * size[axis]))),
    ...corners.slice(0, 4).map((corner, i) => [corner, corners[7 - i]]),
  ].map((ends) => ends.map((end) => shortPlace(end, bounds)));
  let [tolerance, tried] = [0, await tryLines(input, lines, 0, task)];
  if (tried.every(({ share }) => share < 0.2)) {
    tolerance = roundSize(Math.hypot(...size) / 8);
    tried = await tryLines(input, lines, tolerance, task);
  }
  const widest = Math.max(...tried.map(({ range }) => range));
  const reaches = lines.map(([from, to]) => Math.min(1, Math.hypot(...subtract(to, from)) / size[axes[0]]));
  const scores = tried.map(({ share, range }, i) => share * reaches[i] * (0.2 + (range / widest || 0)));
  const [from, to] = lines[scores.findIndex((score) => score >= 0.85 * Math.max(...scores))];
  return { from, to, tolerance };
}

function placesIn(bounds: Bounds, given: Partial<ProbeArguments>): Partial<ProbeArguments> {
  const [size, centre] = [sizeOf(bounds), centreOf(bounds)];
  const [longest, middle, thinnest] = [...AXES].sort((a, b) => size[b] - size[a]);
  const placeAt = (...fractions: Vector): Vector => {
    const place = [longest, middle, thinnest].reduce(
      (sum, axis, i) => along(sum, axisVector(axis), fractions[i] * size[axis]),
      centre,
    );
    return shortPlace(place, bounds);
  };
  const zigzag = (height: number): Vector[] =>
    [-0.4, 0, 0.4].map((fraction) => placeAt(fraction, fraction ? -0.2 : 0.2, height));
  switch (given.at) {
    case 'points':
      return { points: [placeAt(0, 0, 0)] };
    case 'polyline':
      return { points: zigzag(0) };
    case 'sweep': {
      const [axis, reach] = size[thinnest] > 0 ? [thinnest, size[thinnest]] : [middle, size[middle] / 4];
      return { points: zigzag(-0.5), vector: along([0, 0, 0], axisVector(axis), shortest(reach, reach / 1000)) };
    }
    case 'plane':
      return { origin: placeAt(0, 0, 0), normal: axisVector(thinnest) };
    case 'grid': {
      const [low, high] = [placeAt(-0.5, -0.5, -0.5), placeAt(0.5, 0.5, 0.5)];
      const box = given.bounds ?? (AXES.flatMap((axis) => [low[axis], high[axis]]) as Bounds);
      return { bounds: box, dimensions: evenCounts(sizeOf(box), GRID_POINTS) };
    }
    default:
      return {};
  }
}

export async function suggestPlaces(
  input: readonly Block[],
  given: Partial<ProbeArguments>,
  task: Task,
): Promise<Partial<ProbeArguments>> {
  const { at, from, to, points } = given;
  if (at === 'line' ? from && to : at === 'points' && points) return { tolerance: 0 };
  const bounds = boundsOfBlocks(input);
  const found = at === 'line' ? await lineAcross(input, bounds, task) : placesIn(bounds, given);
  return { ...found, tolerance: from || to ? 0 : (found.tolerance ?? 0) };
}
