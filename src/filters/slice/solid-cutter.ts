// Gives what a CellCutter gives on plain solids. This gathers their corners, and assembly/cutters/solids.ts cuts them.
import { typesAmong } from '../../data/cells/cell-dimensions';
import { FIXED_SIZE } from '../../data/cells/cell-types';
import type { Dataset, Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { cuttersWith, layOut } from '../shared/cutters';
import type { EdgeCut } from '../shared/edge-cut';
import type { Plane } from './plane-distances';
import { CASE_BYTES, caseWriter, FIRST_SOLID, LAST_SOLID, MOST_CORNERS } from './solid-cases';

const CELLS_AT_A_TIME = 256;
/** A solid has at most so many edges for each corner, and a cut through it fewer triangles than that. */
const EDGES_FOR_A_CORNER = 1.5;

/** A plane gives polygons, and values give triangles. */
export type Level = ({ readonly plane: Plane } | { readonly values: Numbers; readonly level: number }) & {
  /** A value this near to the level is taken for it. */
  readonly tolerance: number;
  readonly zeroIsAbove: boolean;
};

interface Batch {
  readonly cells: Int32Array;
  readonly ids: Int32Array;
  readonly corners: Float64Array;
}

/** Whether all cells are linear solids whose type fixes their faces. */
export function hasOnlyPlainSolids(dataset: Dataset): dataset is Mesh & { kind: 'unstructured' } {
  if (dataset.kind !== 'unstructured' || dataset.patches) return false;
  return typesAmong(dataset.cells).every((type) => type >= FIRST_SOLID && type <= LAST_SOLID);
}

/** Returns the number of corners. */
function gatherCells(
  { types, offsets, connectivity }: Mesh['cells'],
  wanted: Int32Array,
  { cells, ids }: Batch,
): number {
  let count = 0;
  for (let i = 0; i < wanted.length; i++) {
    const cell = wanted[i];
    const first = offsets[cell];
    const size = FIXED_SIZE[types[cell]];
    cells[3 * i] = cell;
    cells[3 * i + 1] = types[cell];
    cells[3 * i + 2] = size;
    for (let corner = 0; corner < size; corner++) ids[count++] = connectivity[first + corner];
  }
  return count;
}

function gatherCorners(points: Numbers, values: Numbers | undefined, count: number, { ids, corners }: Batch): void {
  for (let i = 0; i < count; i++) {
    const id = ids[i];
    corners[4 * i] = points[3 * id];
    corners[4 * i + 1] = points[3 * id + 1];
    corners[4 * i + 2] = points[3 * id + 2];
    if (values) corners[4 * i + 3] = values[id];
  }
}

function powerOfTwo(least: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(16, least)));
}

/** It throws `Declined` if WebAssembly cannot do that. */
export function cutSolids(mesh: Mesh, wanted: Int32Array, rule: Level, task: Task): EdgeCut {
  const largest = Math.max(0, ...typesAmong(mesh.cells).map((type) => FIXED_SIZE[type]));
  const most = Math.ceil(EDGES_FOR_A_CORNER * largest * wanted.length);
  const batched = CELLS_AT_A_TIME * MOST_CORNERS;
  const [cells, ids, corners, cases, scratch, table, ends, fractions, connectivity, sourceCells, offsets, end] = layOut(
    [
      ...[12 * CELLS_AT_A_TIME, 4 * batched, 32 * batched, CASE_BYTES, 4 * EDGES_FOR_A_CORNER * MOST_CORNERS],
      ...[4 * powerOfTwo(2 * most), 8 * most, 8 * most, 12 * most, 4 * most, 4 * (most + 1)],
    ],
  );
  const cutters = cuttersWith(end);
  const { run, buffer } = cutters;
  const batch = {
    cells: new Int32Array(buffer, cells, 3 * CELLS_AT_A_TIME),
    ids: new Int32Array(buffer, ids, batched),
    corners: new Float64Array(buffer, corners, 4 * batched),
  };
  const { values, level } = 'plane' in rule ? { values: undefined, level: 0 } : rule;
  cutters.learnSolid = caseWriter(buffer, cases);
  if ('plane' in rule) run.setPlane(...rule.plane.origin, ...rule.plane.normal);
  run.setLevel(!values, level, rule.tolerance, rule.zeroIsAbove, cases, scratch);
  run.setEdges(table, powerOfTwo((largest * wanted.length) / 3), ends, fractions);
  run.setResult(connectivity, sourceCells, offsets);
  for (let first = 0; first < wanted.length; first += CELLS_AT_A_TIME) {
    if ((first & 0xfff) === 0) task.report('Cutting cells', first / wanted.length);
    const some = wanted.subarray(first, first + CELLS_AT_A_TIME);
    gatherCorners(mesh.points, values, gatherCells(mesh.cells, some, batch), batch);
    run.cutSolids(cells, some.length, ids, corners);
  }
  const [pointCount, cellCount, cornerCount] = [0, 1, 2].map((what) => run.countResult(what));
  const copy = (start: number, length: number): Int32Array => new Int32Array(buffer, start, length).slice();
  return {
    ends: copy(ends, 2 * pointCount),
    fractions: new Float64Array(buffer, fractions, pointCount).slice(),
    connectivity: copy(connectivity, cornerCount),
    sourceCells: copy(sourceCells, cellCount),
    offsets: copy(offsets, cellCount + 1),
  };
}
