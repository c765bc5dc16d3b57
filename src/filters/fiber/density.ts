import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION } from '../../data/cells/cell-types';
import { pointReader, type PointReader } from '../../data/coordinates';
import { cellCount, isMesh, type Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { cross, vectorAt } from '../../data/vector';
import { tripleProduct } from '../locator/simplices';
import { scramble } from '../shared/scramble';
import { cornerValues, fieldPairs, jointRanges, type FieldPair, type Range } from './field-pair';
import { Scatter } from './scatter';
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
const MOST_CELLS = 300_000;
/** These smooth out the noise of such a sample. */
const BLURS = 3;
const MOST_SAMPLES = 6e6;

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
  for (let pass = 0; stride > 1 && pass < BLURS; pass++) scatter.blur();
  return { ranges: [across, up], size, values: new Float32Array(scatter.sums) };
}
