import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION } from '../../data/cells/cell-types';
import { pointReader, type PointReader } from '../../data/coordinates';
import { cellCount, isMesh, type Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { cross, vectorAt } from '../../data/vector';
import { tripleProduct } from '../locator/simplices';
import { scramble } from '../shared/scramble';
import { cornerValues, fieldPairs, jointRanges, type FieldPair, type Range } from './field-pair';
import { Simplices } from './simplices';

/** How much of the data has each pair of values. */
export interface Density {
  /** Of the first array, across, and of the second, up. One with a single value is widened. */
  readonly ranges: readonly [Range, Range];
  readonly size: number;
  /** The volume (or in flat data the area, or length) in each of size x size bins, in rows from the lowest up. */
  readonly values: Float32Array;
}

/** Of more cells than this, an even sample stands for all. */
const MOST_CELLS = 150_000;
const MOST_SAMPLES = 6e6;
const SAMPLES_IN_A_BIN = 4;
/** Steps by the powers of the root of x^4 = x + 1 fill a cube evenly, however many are taken. */
const [STEP_A, STEP_B, STEP_C] = [1, 2, 3].map((power) => 1.2207440846057596 ** -power);

const position = new Float64Array(3);
const arms = new Float64Array(9);

/** The places of the points of the reader's cell, and after them their mean. */
function cornerPositions(reader: CellReader, read: PointReader, out: Float64Array): void {
  const centre = 3 * reader.size;
  out[centre] = out[centre + 1] = out[centre + 2] = 0;
  for (let i = 0; i < reader.size; i++) {
    read(reader.point(i), position);
    for (let axis = 0; axis < 3; axis++) out[centre + axis] += (out[3 * i + axis] = position[axis]) / reader.size;
  }
}

/** The length, area or volume of the simplex whose corners start at `at`. */
function sizeOf(positions: Float64Array, corners: Int32Array, at: number, dimension: number): number {
  for (let i = 0; i < dimension; i++)
    for (let axis = 0; axis < 3; axis++)
      arms[3 * i + axis] = positions[3 * corners[at + i + 1] + axis] - positions[3 * corners[at] + axis];
  if (dimension === 3) return Math.abs(tripleProduct(arms, 0, 1, 2)) / 6;
  const [a, b] = [vectorAt(arms, 0), vectorAt(arms, 1)];
  return dimension === 2 ? Math.hypot(...cross(a, b)) / 2 : Math.hypot(...a);
}

function dimensionOf({ dataset }: FieldPair): number {
  if (isMesh(dataset)) return dataset.cells.types.reduce((most, type) => Math.max(most, DIMENSION[type]), 0);
  return DIMENSION[new CellReader(dataset).type];
}

/** Bins that take simplices. */
class Scatter {
  readonly sums: Float64Array;
  /** The corners of a simplex, in bins. */
  readonly xs = new Float64Array(4);
  readonly ys = new Float64Array(4);
  private taken = 0;

  constructor(
    private readonly size: number,
    private readonly mostSamples: number,
  ) {
    this.sums = new Float64Array(size * size);
  }

  /** Spreads an amount over the image of a simplex, with more samples the more bins that covers. */
  add(order: number, amount: number): void {
    const { xs, ys, size, sums } = this;
    xs.fill(xs[order - 1], order);
    ys.fill(ys[order - 1], order);
    const width = Math.max(xs[0], xs[1], xs[2], xs[3]) - Math.min(xs[0], xs[1], xs[2], xs[3]);
    const height = Math.max(ys[0], ys[1], ys[2], ys[3]) - Math.min(ys[0], ys[1], ys[2], ys[3]);
    const samples = Math.min(this.mostSamples, Math.ceil(SAMPLES_IN_A_BIN * (width + 0.5) * (height + 0.5)));
    if (!Number.isFinite(amount + width + height)) return;
    for (let i = 0; i < samples; i++) {
      // Sorted numbers from 0 to 1 split that range into weights, which are even over a simplex.
      const n = ++this.taken;
      const a = STEP_A * n - Math.floor(STEP_A * n);
      const b = order > 2 ? STEP_B * n - Math.floor(STEP_B * n) : 1;
      const c = order > 3 ? STEP_C * n - Math.floor(STEP_C * n) : 1;
      const low = Math.min(a, b, c);
      const high = Math.max(a, b, c);
      const middle = a + b + c - low - high;
      const x = low * xs[0] + (middle - low) * xs[1] + (high - middle) * xs[2] + (1 - high) * xs[3];
      const y = low * ys[0] + (middle - low) * ys[1] + (high - middle) * ys[2] + (1 - high) * ys[3];
      sums[size * Math.min(size - 1, y | 0) + Math.min(size - 1, x | 0)] += amount / samples;
    }
  }
}

/** A continuous scatter plot of two point arrays. Only the cells of the highest dimension count. */
export async function densityOf(
  input: readonly Block[],
  arrays: readonly string[],
  size: number,
  task: Task,
): Promise<Density> {
  const pairs = await fieldPairs(input, arrays, task);
  const [across, up] = jointRanges(pairs).map(([low, high]): Range => {
    const margin = high > low ? 0 : Math.abs(low) / 2 || 0.5;
    return high >= low ? [low - margin, high + margin] : [0, 1];
  });
  const dimension = pairs.reduce((most, pair) => Math.max(most, dimensionOf(pair)), 1);
  const total = pairs.reduce((sum, { dataset }) => sum + cellCount(dataset), 0);
  const stride = Math.ceil(total / MOST_CELLS);
  const scatter = new Scatter(size, Math.ceil((MOST_SAMPLES * stride) / total / (dimension === 3 ? 6 : dimension)));
  for (const { dataset, u, v, hidden } of pairs) {
    const [simplices, read, count] = [new Simplices(dataset), pointReader(dataset), cellCount(dataset)];
    const { reader, corners } = simplices;
    let [us, vs, positions] = [0, 0, 0].map(() => new Float64Array(0));
    for (let first = 0, turn = 0; first < count; first += stride, turn++) {
      if ((turn & 0xff) === 0) task.report('Plotting the values', first / count);
      const stretch = Math.min(stride, count - first);
      reader.moveTo(first + ((scramble(turn) >>> 0) % stretch));
      if (hidden?.[reader.cell] || DIMENSION[reader.type] !== dimension) continue;
      if (reader.size >= us.length) [us, vs, positions] = [2, 2, 6].map((room) => new Float64Array(room * reader.size));
      cornerPositions(reader, read, positions);
      cornerValues(reader, u, us);
      cornerValues(reader, v, vs);
      simplices.split();
      for (let at = 0; at < corners.length; at += dimension + 1) {
        for (let i = 0; i <= dimension; i++) {
          scatter.xs[i] = (size * (us[corners.items[at + i]] - across[0])) / (across[1] - across[0]);
          scatter.ys[i] = (size * (vs[corners.items[at + i]] - up[0])) / (up[1] - up[0]);
        }
        scatter.add(dimension + 1, stretch * sizeOf(positions, corners.items, at, dimension));
      }
    }
  }
  return { ranges: [across, up], size, values: new Float32Array(scatter.sums) };
}
