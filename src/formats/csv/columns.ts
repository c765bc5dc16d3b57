import { CellReader } from '../../data/cells/cell-reader';
import { pointReader } from '../../data/coordinates';
import { withUniqueNames, type DataArray } from '../../data/data-array';
import { cellCount, isMesh, pointCount, type Dataset } from '../../data/dataset';
import { hiddenCells, hiddenPoints } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { numberText } from '../payloads/format-numbers';

export interface Column {
  readonly name: string;
  /** Ready to stand between commas. */
  fieldAt(row: number): string;
}

/** Rows that have the same columns. */
export interface Sheet {
  readonly rows: number;
  readonly columns: readonly Column[];
  /** 1 for each row that is left out. */
  readonly hidden?: Uint8Array;
}

/** A spreadsheet would run text that starts like a formula, unless an apostrophe leads it. */
export function textField(text: string): string {
  const inert = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])/.test(text) ? `'${text}` : text;
  // Where spreadsheets split at semicolons or tabs, a formula could start after one.
  const safe = inert.replace(/([;\t][\s"]*)(?=[=+\-@\uff1d\uff0b\uff0d\uff20])/g, "$1'");
  return /[",;\t\r\n]|^$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

async function columnsOf(arrays: readonly DataArray[], task: Task): Promise<Column[]> {
  const columns: Column[] = [];
  for (const array of withUniqueNames(arrays)) {
    const { name, components, componentNames } = array;
    const values = await array.load(task);
    const isSingle = values instanceof Float32Array;
    for (let component = 0; component < components; component++) {
      columns.push({
        name: components === 1 ? name : `${name}:${componentNames?.[component] || component}`,
        fieldAt(row): string {
          const value = values[row * components + component] as string | number | bigint | undefined;
          return value === undefined ? '' : typeof value === 'string' ? textField(value) : numberText(value, isSingle);
        },
      });
    }
  }
  return columns;
}

function positionColumns(read: (row: number, out: Float64Array) => void, isSingle: boolean): Column[] {
  const position = new Float64Array(3);
  let current = -1;
  return ['x', 'y', 'z'].map((name, axis) => ({
    name,
    fieldAt(row): string {
      if (row !== current) read((current = row), position);
      return numberText(position[axis], isSingle);
    },
  }));
}

export async function tableSheet(columns: readonly DataArray[], task: Task): Promise<Sheet> {
  const rows = columns.reduce((most, { tuples }) => Math.max(most, tuples), 0);
  return { rows, columns: await columnsOf(columns, task) };
}

async function pointSheet(dataset: Dataset, task: Task): Promise<Sheet> {
  const isSingle = 'points' in dataset && dataset.points instanceof Float32Array;
  return {
    rows: pointCount(dataset),
    columns: [...positionColumns(pointReader(dataset), isSingle), ...(await columnsOf(dataset.pointData.arrays, task))],
    hidden: await hiddenPoints(dataset, task),
  };
}

async function cellSheet(dataset: Dataset, task: Task): Promise<Sheet> {
  const [reader, read, corner] = [new CellReader(dataset), pointReader(dataset), new Float64Array(3)];
  const readCentre = (cell: number, out: Float64Array): void => {
    reader.moveTo(cell);
    out.fill(0);
    for (let i = 0; i < reader.size; i++) {
      read(reader.point(i), corner);
      for (let axis = 0; axis < 3; axis++) out[axis] += corner[axis];
    }
    for (let axis = 0; axis < 3; axis++) out[axis] /= reader.size;
  };
  return {
    rows: cellCount(dataset),
    columns: [...positionColumns(readCentre, false), ...(await columnsOf(dataset.cellData.arrays, task))],
    hidden: await hiddenCells(dataset, task),
  };
}

export function datasetSheet(dataset: Dataset, rows: 'points' | 'cells', task: Task): Promise<Sheet> {
  if (isMesh(dataset) && dataset.table)
    return tableSheet(dataset.fieldData.slice(dataset.fieldData.length - dataset.table.columns), task);
  return (rows === 'points' ? pointSheet : cellSheet)(withPoints(dataset, task), task);
}
