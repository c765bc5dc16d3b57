import { boundsOf } from '../../data/coordinates';
import type { ImageGrid, PointDataset, RectilinearGrid } from '../../data/dataset';
import { AXES, cellDimensions, pointDimensions } from '../../data/extent';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import { dot, subtract, type Vector } from '../../data/vector';
import { ListedDistances, precisionOf } from './listed-distances';

export interface Plane {
  readonly origin: Vector;
  /** Of unit length. */
  readonly normal: Vector;
}

/** The signed distances of a dataset's points from a plane. */
export interface Distances {
  readonly plane: Plane;
  readonly lowest: number;
  readonly highest: number;
  /** How far the rounding of coordinates, to the precision that they are held in, may have moved a distance. */
  readonly rounding: number;
  at(point: number): number;
  /** The cells that come within `margin` of the plane, or may do. */
  cellsNear(margin: number, task: Task): Int32Array;
}

/** A plane within this share of the data's depth from a point counts as touching that point. */
export const TOUCHING = 1e-12;

/** The range of the finite values. */
function rangeOf(values: ArrayLike<number>): [number, number] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] - values[i] !== 0) continue;
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  return [lowest, highest];
}

/** What each index along an axis adds to a point's distance. */
function axisTerms(grid: ImageGrid | RectilinearGrid, { origin, normal }: Plane, axis: number): Float64Array {
  if (grid.kind === 'rectilinear') {
    return Float64Array.from(grid.coordinates[axis], (at) => (at - origin[axis]) * normal[axis]);
  }
  const { direction, spacing, extent } = grid;
  const slope = dot([direction[axis], direction[3 + axis], direction[6 + axis]], normal);
  const offset = axis === 0 ? dot(subtract(grid.origin, origin), normal) : 0;
  const length = pointDimensions(extent)[axis];
  return Float64Array.from({ length }, (_, i) => offset + (extent[2 * axis] + i) * spacing[axis] * slope);
}

function gridRounding(grid: ImageGrid | RectilinearGrid, { normal }: Plane): number {
  const bounds = Float64Array.from(boundsOf(grid) ?? []);
  return AXES.reduce<number>((sum, axis) => {
    const coordinates = grid.kind === 'rectilinear' ? grid.coordinates[axis] : bounds;
    const magnitude = Math.max(0, ...bounds.subarray(2 * axis, 2 * axis + 2).map(Math.abs));
    return sum + magnitude * Math.abs(normal[axis]) * precisionOf(coordinates);
  }, 0);
}

/** On images and rectilinear grids a distance is a sum of three terms, so no array of distances is needed. */
function separableDistances(grid: ImageGrid | RectilinearGrid, plane: Plane): Distances {
  const [x, y, z] = AXES.map((axis) => axisTerms(grid, plane, axis));
  const cells = cellDimensions(grid.extent);
  const ranges = [x, y, z].map(rangeOf);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [x, y, z].map((terms, axis) =>
      Float64Array.from({ length: cells[axis] }, (_, i) => pick(terms[i], terms[i + 1] ?? terms[i])),
    ),
  );
  const cellsNear = (margin: number, task: Task): Int32Array => {
    const near = idList();
    const [lowX, highX] = [low[0], high[0]];
    for (let row = 0; row < cells[1] * cells[2]; row++) {
      if ((row & 0xff) === 0) task.report('Slicing', row / (cells[1] * cells[2]));
      const [j, k] = [row % cells[1], Math.floor(row / cells[1])];
      const [rowLow, rowHigh] = [low[1][j] + low[2][k], high[1][j] + high[2][k]];
      if (ranges[0][0] + rowLow > margin || ranges[0][1] + rowHigh < -margin) continue;
      for (let i = 0; i < lowX.length; i++) {
        if (lowX[i] + rowLow <= margin && highX[i] + rowHigh >= -margin) near.push(row * lowX.length + i);
      }
    }
    return near.finish();
  };
  const layer = x.length * y.length;
  return {
    plane,
    lowest: ranges[0][0] + (ranges[1][0] + ranges[2][0]),
    highest: ranges[0][1] + (ranges[1][1] + ranges[2][1]),
    rounding: gridRounding(grid, plane),
    at: (id) => x[id % x.length] + (y[Math.floor(id / x.length) % y.length] + z[Math.floor(id / layer)]),
    cellsNear,
  };
}

export function distancesFrom(plane: Plane, dataset: PointDataset): Distances {
  return 'points' in dataset ? new ListedDistances(dataset, plane) : separableDistances(dataset, plane);
}
