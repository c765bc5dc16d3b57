// Sets of cells: those that a row of a table stands for, and those with a fault.
import type { CellFault } from '../../data/cells/cell-fault';
import { CellType } from '../../data/cells/cell-types';
import { arrayNamed, type DataArray } from '../../data/data-array';
import { isMesh, type Dataset } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { shapeFaultOf } from '../../diagnostics/cells/cell-shapes';
import type { ResultTable } from '../../filters/filter';
import { idsOfMask } from '../../filters/shared/extract-cells';
import { loadNumbers } from '../../filters/shared/named-arrays';
import type { FaultyCell } from '../../inspect-protocol';
import type { Scene } from '../drawing/scene';

/** The table's column and the dataset's array that name the same thing. */
function linkOf(table: ResultTable | undefined, dataset: Dataset): [DataArray, DataArray] | undefined {
  const column = table?.columns.find(({ name }) => name === table.selectsBy);
  const array = column && arrayNamed(dataset.cellData, column.name);
  return array && [column, array];
}

/** For each table, the first row that stands for a cell, or -1. */
export async function rowsOfCell(
  tables: readonly ResultTable[],
  dataset: Dataset,
  cell: number,
  task: Task,
): Promise<number[]> {
  const rows: number[] = [];
  for (const table of tables) {
    const link = linkOf(table, dataset);
    rows.push(link ? (await loadNumbers(link[0], task)).indexOf((await loadNumbers(link[1], task))[cell]) : -1);
  }
  return rows;
}

/** 1 for each cell that a row stands for. */
export async function cellsOfRow(
  table: ResultTable | undefined,
  row: number,
  dataset: Dataset,
  task: Task,
): Promise<Uint8Array> {
  const link = linkOf(table, dataset);
  if (!link) return new Uint8Array();
  const [wanted, values] = [(await loadNumbers(link[0], task))[row], await loadNumbers(link[1], task)];
  const mask = new Uint8Array(values.length);
  for (let cell = 0; cell < mask.length; cell++) mask[cell] = +(values[cell] === wanted);
  return mask;
}

const knownFaults = new WeakMap<Dataset, Partial<Record<CellFault, Int32Array>>>();

/** Readers leave a cell that is not valid as an empty one that still lists its points. */
export function faultyCells(dataset: Dataset, fault: CellFault, task: Task): Int32Array {
  if (!isMesh(dataset)) return new Int32Array();
  const known = knownFaults.get(dataset) ?? {};
  if (known[fault]) return known[fault];
  const { points, cells } = dataset;
  const { types, offsets } = cells;
  const mask = new Uint8Array(types.length);
  for (let cell = 0; cell < mask.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Checking cells', cell / mask.length);
    if (fault !== 'invalid') mask[cell] = +(shapeFaultOf(points, cells, cell) === fault);
    else mask[cell] = +(types[cell] === CellType.Empty && offsets[cell + 1] > offsets[cell]);
  }
  const ids = idsOfMask(mask);
  knownFaults.set(dataset, { ...known, [fault]: ids });
  return ids;
}

/** Counted through the blocks that are shown, and round again. */
export function nthFaultyCell({ shown }: Scene, fault: CellFault, wanted: number, task: Task): FaultyCell {
  const lists = shown.map(({ drawable }) => faultyCells(drawable.dataset, fault, task));
  const count = lists.reduce((total, { length }) => total + length, 0);
  if (count === 0) return { kind: 'faultyCell', count, nth: 0 };
  const nth = ((wanted % count) + count) % count;
  let [at, rest] = [0, nth];
  while (rest >= lists[at].length) rest -= lists[at++].length;
  return { kind: 'faultyCell', count, nth, item: { on: 'cell', block: shown[at].number, id: lists[at][rest] } };
}
