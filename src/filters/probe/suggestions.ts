import type { Block } from '../../data/dataset';
import { AXES } from '../../data/extent';
import type { Task } from '../../data/task';
import { along, axisVector, centreOf, cornersOf, sizeOf, subtract, type Bounds, type Vector } from '../../data/vector';
import { CellFinder } from '../locator/cell-finder';
import { boundsOfBlocks } from '../shared/block-bounds';
import type { ProbeArguments } from './parameters';
import { evenCounts } from './shapes';

const GRID_POINTS = 64;
const TRIALS = 32;

/** The number with the fewest digits that is within `error` of a value. */
export function shortest(value: number, error: number): number {
  if (Math.abs(value) <= error) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.abs(short - value) <= error) return short;
  }
  return value;
}

/** A place nearby that is short to write, and no nearer to the outside of a box than rounding takes it. */
export function shortPlace(place: Vector, bounds: Bounds): Vector {
  const size = sizeOf(bounds);
  return AXES.map((axis) => {
    const error = 5e-4 * size[axis];
    const exact = shortest(place[axis], Math.min(1e-7 * Math.abs(place[axis]), error || Infinity));
    if (shortest(exact, error) === exact) return exact;
    const inside = Math.min(bounds[2 * axis + 1] - error, Math.max(bounds[2 * axis] + error, place[axis]));
    return shortest(inside, error);
  }) as Vector;
}

/** Of the axes and diagonals of the data's box, the first that runs within the data for the largest share. */
export async function lineAcross(input: readonly Block[], task: Task): Promise<[Vector, Vector]> {
  const bounds = boundsOfBlocks(input);
  const [corners, centre, size] = [cornersOf(bounds), centreOf(bounds), sizeOf(bounds)];
  const axes = AXES.filter((axis) => size[axis] > 0).sort((a, b) => size[b] - size[a]);
  const lines = [
    ...corners.slice(0, 4).map((corner, i) => [corner, corners[7 - i]]),
    ...axes.map((axis) => [-0.5, 0.5].map((half) => along(centre, axisVector(axis), half * size[axis]))),
  ].map((ends) => ends.map((end) => shortPlace(end, bounds)) as [Vector, Vector]);
  const finder = await CellFinder.create(input, task);
  let [best, most] = [lines[0], 0];
  for (const [from, to] of lines) {
    let found = 0;
    for (let i = 0.5; i < TRIALS; i++) if (finder.find(...along(from, subtract(to, from), i / TRIALS))) found++;
    if (found > most) [best, most] = [[from, to], found];
    if (most === TRIALS) break;
  }
  return best;
}

export async function suggestPlaces(
  input: readonly Block[],
  given: Partial<ProbeArguments>,
  task: Task,
): Promise<Partial<ProbeArguments>> {
  const bounds = boundsOfBlocks(input);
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
    case 'line': {
      const [from, to] = await lineAcross(input, task);
      return { from, to };
    }
    default:
      return {};
  }
}
