import { boundsOfPoints } from '../../data/coordinates';
import type { Task } from '../../data/task';
import { sizeOf, type Bounds } from '../../data/vector';
import { PairIndex } from '../shared/pair-index';

/** Along the longest side there are at most 2 ** BITS boxes. */
const BITS = 15;
const ROUNDS = 10;

export interface Spread {
  readonly chosen: Int32Array;
  /** About how far apart the chosen points are; 0 if all lie at one place. */
  readonly spacing: number;
}

/** The point nearest to the middle of each box of a lattice, unless more than `most` boxes hold one. */
function onePerBox(positions: Float64Array, bounds: Bounds, side: number, most: number): Int32Array | undefined {
  // The lattice is centred on the points.
  const [x0, y0, z0] = sizeOf(bounds).map(
    (size, axis) => bounds[2 * axis] + size / 2 - ((Math.floor(size / side) + 1) * side) / 2,
  );
  const boxes = new PairIndex();
  const [chosen, distances] = [new Int32Array(most), new Float64Array(most).fill(Infinity)];
  let count = 0;
  for (let at = 0; at < positions.length; at += 3) {
    const u = (positions[at] - x0) / side;
    const v = (positions[at + 1] - y0) / side;
    const w = (positions[at + 2] - z0) / side;
    const box = boxes.getOrSet(((u | 0) + ((v | 0) << BITS)) & 0x3fffffff, w | 0, count);
    if (box === count && ++count > most) return undefined;
    const distance = (u - (u | 0) - 0.5) ** 2 + (v - (v | 0) - 0.5) ** 2 + (w - (w | 0) - 0.5) ** 2;
    if (distance >= distances[box]) continue;
    distances[box] = distance;
    chosen[box] = at / 3;
  }
  return chosen.slice(0, count).sort();
}

/** All the points if there are no more than `most`; else up to that many, evenly spread in space. */
export function spreadEvenly(positions: Float64Array, most: number, task: Task): Spread {
  const count = positions.length / 3;
  const bounds = boundsOfPoints(positions);
  const longest = bounds ? Math.max(...sizeOf(bounds)) : 0;
  // Where all are kept, the lattice only measures their spacing.
  const boxes = count <= most ? Math.floor(count / 2) : most;
  let chosen: Int32Array = Int32Array.of(0);
  // The number of halvings of the longest side that gives few enough boxes, and one that gives too many.
  let [few, many] = [0, BITS];
  for (let round = 0; round < ROUNDS && longest > 0; round++) {
    task.report('Spreading arrows', round / ROUNDS);
    const middle = (few + many) / 2;
    const found = onePerBox(positions, bounds!, longest / 2 ** middle, boxes);
    if (found) [few, chosen] = [middle, found];
    else many = middle;
  }
  return { chosen: count <= most ? new Int32Array(count).map((_, i) => i) : chosen, spacing: longest / 2 ** few };
}
