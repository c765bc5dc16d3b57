import { CellReader } from '../../data/cells/cell-reader';
import { pointReader } from '../../data/coordinates';
import { cellCount, isMesh, pointCount, type PointDataset } from '../../data/dataset';
import { cellDimensions, pointDimensions } from '../../data/extent';
import { hiddenCells } from '../../data/ghosts';
import { Growable, idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { loadNumbers, type Found, type Place } from '../shared/named-arrays';
import { scramble } from '../shared/scramble';

/** The places of one block where an arrow could stand. */
export interface Sites {
  readonly dataset: PointDataset;
  readonly on: Place;
  /** Of points or of cells. */
  readonly ids: Int32Array;
  /** The cell whose values each arrow takes; -1 where the block has no cells. */
  readonly cells: Int32Array;
  readonly positions: Float64Array;
  readonly vectors: Float64Array;
}

/** Finds the visible cell that a point or cell belongs to, or -1. */
function cellFinder(
  dataset: PointDataset,
  on: Place,
  hidden: Uint8Array | undefined,
  task: Task,
): (id: number) => number {
  if (on === 'cell') return (cell) => (hidden?.[cell] ? -1 : cell);
  if (!hidden && !isMesh(dataset)) {
    const [[px, py], [cx, cy, cz]] = [pointDimensions(dataset.extent), cellDimensions(dataset.extent)];
    return (point) =>
      Math.min(point % px, cx - 1) +
      cx * (Math.min(Math.floor(point / px) % py, cy - 1) + cy * Math.min(Math.floor(point / (px * py)), cz - 1));
  }
  const owners = new Int32Array(pointCount(dataset)).fill(-1);
  const reader = new CellReader(dataset);
  for (let cell = 0, cells = cellCount(dataset); cell < cells; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Placing arrows', cell / cells);
    if (hidden?.[cell]) continue;
    reader.moveTo(cell);
    for (let i = 0; i < reader.size; i++) owners[reader.point(i)] = cell;
  }
  return (point) => owners[point];
}

/** One of a run of vectors that has a length, or -1. The search starts at a place that follows no row of a grid. */
function oneWithLength(values: Numbers, components: number, first: number, count: number): number {
  const start = scramble(first) >>> 2;
  for (let i = 0; i < count; i++) {
    const id = first + ((start + i) % count);
    let size = 0;
    for (let c = 0; c < components; c++) size += Math.abs(values[id * components + c]);
    if (size > 0 && size < Infinity) return id;
  }
  return -1;
}

/** The visible points or cells whose vector has a length. Of more than `limit`, that many are drawn by lot. */
export async function sitesOf(dataset: PointDataset, { on, array }: Found, limit: number, task: Task): Promise<Sites> {
  const values = await loadNumbers(array, task);
  const cellOf = cellFinder(dataset, on, await hiddenCells(dataset, task), task);
  const { components, tuples } = array;
  const [reader, read] = [new CellReader(dataset), pointReader(dataset)];
  const [position, sum] = [new Float64Array(3), new Float64Array(3)];
  const [ids, cells] = [idList(), idList()];
  const [positions, vectors] = [0, 1].map(() => new Growable<Float64Array>(new Float64Array()));
  const [stride, hasCells] = [Math.ceil(tuples / limit), cellCount(dataset) > 0];
  for (let first = 0, run = 0; first < tuples; first += stride, run++) {
    if ((run & REPORT_MASK) === 0) task.report('Placing arrows', first / tuples);
    const id = oneWithLength(values, components, first, Math.min(stride, tuples - first));
    if (id < 0 || (hasCells && cellOf(id) < 0)) continue;
    if (on === 'cell') reader.moveTo(id);
    const size = on === 'cell' ? reader.size : 1;
    sum[0] = sum[1] = sum[2] = 0;
    for (let i = 0; i < size; i++) {
      read(on === 'cell' ? reader.point(i) : id, position);
      for (let axis = 0; axis < 3; axis++) sum[axis] += position[axis];
    }
    if (size === 0 || !Number.isFinite(sum[0] + sum[1] + sum[2])) continue;
    ids.push(id);
    cells.push(cellOf(id));
    for (let axis = 0; axis < 3; axis++) {
      positions.push(sum[axis] / size);
      vectors.push(axis < components ? values[id * components + axis] : 0);
    }
  }
  return {
    dataset,
    on,
    ids: ids.finish(),
    cells: cells.finish(),
    positions: positions.finish(),
    vectors: vectors.finish(),
  };
}
