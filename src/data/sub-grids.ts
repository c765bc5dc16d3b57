// Grids that keep some of another's points along each axis. Their arrays read only what they keep.
import { forEachBatch, readsInPart, tuplesOf, withParts } from './array-parts';
import { imagePosition } from './coordinates';
import type { Attributes, DataArray, Ids, Parts } from './data-array';
import type { Grid } from './dataset';
import { AXES, cellDimensions, extentOfDimensions, pointDimensions, product, type Extent } from './extent';
import type { Task } from './task';
import { copyValues, gatherTuples } from './tuples';
import { allocate, allocateLike, type Values } from './value-types';
import type { Vector } from './vector';

/** The indices that are kept along each axis of a block of tuples with these dimensions. */
interface Lattice {
  readonly dimensions: Vector;
  readonly kept: readonly Int32Array[];
}

function countOf({ kept }: Lattice): number {
  return kept[0].length * kept[1].length * kept[2].length;
}

function gatherLattice<T extends Values>(values: T, components: number, lattice: Lattice): T {
  const [[nx, ny], [is, js, ks]] = [lattice.dimensions, lattice.kept];
  const gathered = allocateLike(values, countOf(lattice) * components);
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

function idsInWhole(ids: Ids, { dimensions: [nx, ny], kept: [is, js, ks] }: Lattice): Float64Array {
  const mapped = new Float64Array(ids.length);
  for (let i = 0; i < ids.length; i++) {
    const row = Math.floor(ids[i] / is.length);
    const layer = Math.floor(row / js.length);
    mapped[i] = is[ids[i] - row * is.length] + nx * (js[row - layer * js.length] + ny * ks[layer]);
  }
  return mapped;
}

function latticeArray(source: DataArray, lattice: Lattice): DataArray {
  const shape = { ...source, tuples: countOf(lattice) };
  const { type, components, tuples } = shape;
  const parts: Parts = { gather: (ids, task) => tuplesOf(source, idsInWhole(ids, lattice), task) };
  const whole = async (task: Task): Promise<Values> => {
    if (type === 'String' || !readsInPart(source, tuples))
      return gatherLattice(await source.load(task), components, lattice);
    const values = allocate(type, tuples * components);
    await forEachBatch(shape, parts, task, (batch, first) => values.set(batch as never, first * components));
    return values;
  };
  return withParts(shape, whole, parts);
}

function latticeAttributes({ arrays, active }: Attributes, lattice: Lattice): Attributes {
  return { arrays: arrays.map((array) => latticeArray(array, lattice)), active };
}

type IndexAlong = (axis: number, index: number) => number;

function subGrid(grid: Grid, extent: Extent, pointAt: IndexAlong, cellAt: IndexAlong): Grid {
  const latticeOf = (dimensionsOf: typeof pointDimensions, indexAt: IndexAlong): Lattice => ({
    dimensions: dimensionsOf(grid.extent),
    kept: dimensionsOf(extent).map((count, axis) => new Int32Array(count).map((_, i) => indexAt(axis, i))),
  });
  const points = latticeOf(pointDimensions, pointAt);
  const common = {
    extent,
    pointData: latticeAttributes(grid.pointData, points),
    cellData: latticeAttributes(grid.cellData, latticeOf(cellDimensions, cellAt)),
  };
  if (grid.kind === 'image') return { ...grid, ...common };
  if (grid.kind === 'structured') return { ...grid, ...common, points: gatherLattice(grid.points, 3, points) };
  const [x, y, z] = AXES.map((axis) => gatherTuples(grid.coordinates[axis], 1, points.kept[axis]));
  return { ...grid, ...common, coordinates: [x, y, z] };
}

/** The part of a grid within an extent, which must have cells along the same axes. */
export function croppedGrid(grid: Grid, extent: Extent): Grid {
  const indexAt: IndexAlong = (axis, index) => index + extent[2 * axis] - grid.extent[2 * axis];
  return subGrid(grid, extent, indexAt, indexAt);
}

/** So many points along each axis, from the first on. A cell takes the values of the one in its middle. */
export function sampledGrid(grid: Grid, points: Vector, strides: Vector): Grid {
  const sample = subGrid(
    grid,
    extentOfDimensions(points),
    (axis, index) => Math.round(index * strides[axis]),
    (axis, index) => (index + 0.5) * strides[axis],
  );
  if (grid.kind !== 'image' || sample.kind !== 'image') return sample;
  const origin = imagePosition(grid, [grid.extent[0], grid.extent[2], grid.extent[4]]);
  return { ...sample, origin, spacing: AXES.map((axis) => grid.spacing[axis] * strides[axis]) as Vector };
}

/** One point in `stride` along each axis. An axis that is too short for that keeps its two ends. */
export function stridedGrid(grid: Grid, stride: number): Grid {
  const points = pointDimensions(grid.extent);
  if (stride === 1 || product(points) === 0) return grid;
  const strides = cellDimensions(grid.extent).map((cells) => Math.min(cells, stride)) as Vector;
  return sampledGrid(grid, points.map((count, axis) => Math.floor((count - 1) / strides[axis]) + 1) as Vector, strides);
}
