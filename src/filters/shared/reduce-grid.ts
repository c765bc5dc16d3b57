import { deriveAttributes } from '../../data/data-array';
import type { Grid } from '../../data/dataset';
import { imagePosition } from '../../data/coordinates';
import { AXES, cellDimensions, extentOfDimensions, pointDimensions, product } from '../../data/extent';
import { copyValues, gatherTuples } from '../../data/tuples';
import { allocateLike, type Values } from '../../data/value-types';
import type { Vector } from '../../data/vector';

/** How many cells are drawn for a grid with so many cells along each axis. */
type Cost = (cells: Vector) => number;

export const sliceCost: Cost = ([x, y, z]) => Math.max(x * y, y * z, z * x);

export const surfaceCost: Cost = ([x, y, z]) => (Math.min(x, y, z) > 1 ? 2 * (x * y + y * z + z * x) : x * y * z);

/** Long axes are shortened first, so a thin one keeps all its layers. */
function longestAffordable(cells: Vector, cost: Cost, budget: number): number {
  let [low, high] = [1, Math.max(...cells)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (cost(cells.map((count) => Math.min(count, middle)) as Vector) <= budget) low = middle;
    else high = middle - 1;
  }
  return low;
}

function gatherLattice<T extends Values>(values: T, components: number, [nx, ny]: Vector, kept: Int32Array[]): T {
  const [is, js, ks] = kept;
  const gathered = allocateLike(values, is.length * js.length * ks.length * components);
  let at = 0;
  for (const k of ks) {
    for (const j of js) {
      const row = nx * (j + ny * k);
      for (let i = 0; i < is.length; i++, at += components) {
        copyValues(values, (row + is[i]) * components, gathered, at, components);
      }
    }
  }
  return gathered;
}

/** The grid itself if it is within the budget, else an even subsample that reaches the same corners. */
export function reduceGrid(grid: Grid, cost: Cost, budget: number): Grid {
  const [points, cells] = [pointDimensions(grid.extent), cellDimensions(grid.extent)];
  if (product(points) === 0 || cost(cells) <= budget) return grid;
  const longest = longestAffordable(cells, cost, budget);
  const extent = extentOfDimensions(points.map((count) => Math.min(count, longest + 1)) as Vector);
  const [fewerPoints, fewerCells] = [pointDimensions(extent), cellDimensions(extent)];
  const stride = AXES.map((axis) => cells[axis] / fewerCells[axis]);
  const keptPoints = AXES.map((axis) => new Int32Array(fewerPoints[axis]).map((_, i) => Math.round(i * stride[axis])));
  const keptCells = AXES.map((axis) => new Int32Array(fewerCells[axis]).map((_, i) => (i + 0.5) * stride[axis]));
  const reduced = {
    extent,
    pointData: deriveAttributes(grid.pointData, product(fewerPoints), (values, components) =>
      gatherLattice(values, components, points, keptPoints),
    ),
    cellData: deriveAttributes(grid.cellData, product(fewerCells), (values, components) =>
      gatherLattice(values, components, cells, keptCells),
    ),
  };
  if (grid.kind === 'structured')
    return { ...grid, ...reduced, points: gatherLattice(grid.points, 3, points, keptPoints) };
  if (grid.kind === 'rectilinear') {
    const [x, y, z] = AXES.map((axis) => gatherTuples(grid.coordinates[axis], 1, keptPoints[axis]));
    return { ...grid, ...reduced, coordinates: [x, y, z] };
  }
  const origin = imagePosition(grid, [grid.extent[0], grid.extent[2], grid.extent[4]]);
  return { ...grid, ...reduced, origin, spacing: AXES.map((axis) => grid.spacing[axis] * stride[axis]) as Vector };
}
