import { bytesOfArray, isWorthLoading } from '../../data/array-parts';
import { allArrays, type Dataset, type Grid } from '../../data/dataset';
import { AXES, cellDimensions, pointDimensions, product } from '../../data/extent';
import { sampledGrid } from '../../data/sub-grids';
import type { Vector } from '../../data/vector';
import { GRID_BUDGET } from './preview';

/** How many cells are drawn for a grid with so many cells along each axis. */
type Cost = (cells: Vector) => number;

/** A volume this large is read afresh for each picture, and each drawn cell may cost a read. */
const HUGE_BYTES = 2 ** 30;
const SAMPLED_CELLS = 100 ** 3;

export const sliceCost: Cost = ([x, y, z]) => Math.max(x * y, y * z, z * x);

/** A narrow strip has two points for each cell, and costs by those. */
export const surfaceCost: Cost = ([x, y, z]) =>
  Math.min(x, y, z) > 1 ? 2 * (x * y + y * z + z * x) : Math.max(x * y * z, 2 * Math.max(x, y, z));

/** Long axes are shortened first, so a thin one keeps all its layers. */
export function longestAffordable(cells: Vector, cost: Cost, budget: number): number {
  let [low, high] = [1, Math.max(...cells)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (cost(cells.map((count) => Math.min(count, middle)) as Vector) <= budget) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The grid itself if it is within the budget, else an even subsample that reaches the same corners. */
export function reduceGrid(grid: Grid, cost: Cost, budget = budgetFor(grid)): Grid {
  const [points, cells] = [pointDimensions(grid.extent), cellDimensions(grid.extent)];
  if (product(points) === 0 || cost(cells) <= budget) return grid;
  const longest = longestAffordable(cells, cost, budget);
  const strides = AXES.map((axis) => cells[axis] / Math.min(cells[axis], longest)) as Vector;
  return sampledGrid(grid, points.map((count) => Math.min(count, longest + 1)) as Vector, strides);
}

/** How many cells may be drawn for one part of a grid. */
export function budgetFor(grid: Grid): number {
  const isVolume = !pointDimensions(grid.extent).includes(1);
  const isHuge = isVolume && allArrays(grid).some(({ array }) => bytesOfArray(array) > HUGE_BYTES);
  return isHuge ? GRID_BUDGET / 4 : GRID_BUDGET;
}

const SAMPLES = new WeakMap<Grid, Grid>();

/** For a range or a suggestion: the dataset or, of a grid with an array of this name that is too large, a sample. */
export function sampleFor<D extends Dataset>(dataset: D, name: string): D | Grid {
  if (!('extent' in dataset)) return dataset;
  if (allArrays(dataset).every(({ array }) => array.name !== name || isWorthLoading(array))) return dataset;
  if (!SAMPLES.has(dataset)) SAMPLES.set(dataset, reduceGrid(dataset, product, SAMPLED_CELLS));
  return SAMPLES.get(dataset)!;
}
