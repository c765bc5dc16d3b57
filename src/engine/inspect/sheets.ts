import { tuplesOf } from '../../data/array-parts';
import { CellReader } from '../../data/cells/cell-reader';
import { pointReader } from '../../data/coordinates';
import { arrayNamed, type DataArray, type Ids } from '../../data/data-array';
import { isMesh, type Dataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Value } from '../../data/exact-text';
import type { Task } from '../../data/task';
import type { ValueType } from '../../data/value-types';
import { FILE_CELL_ARRAY } from '../../data/viewer-arrays';
import type { SheetName } from '../../inspect-protocol';
import type { Node } from '../pipeline/step-cache';
import { cellTypeText } from './facts';
import { blockOf, countOn, hasSinglePoints, listedArrays } from './inspected';

/** One component of an array. It has no value in the rows past its end. */
export interface SheetColumn {
  readonly name: string;
  readonly type: ValueType;
  /** Gives the value of the i-th of these rows. */
  readonly read: (rows: Ids, task: Task) => Promise<(i: number) => Value | undefined>;
}

export interface Sheet {
  readonly rows: number;
  readonly columns: readonly SheetColumn[];
}

function columnsOf(array: DataArray): SheetColumn[] {
  const { name, type, components, tuples, componentNames } = array;
  return Array.from({ length: components }, (_, component) => ({
    name: components === 1 ? name : `${name}:${componentNames?.[component] || component}`,
    type,
    read: async (rows, task) => {
      const values =
        tuples > 0
          ? await tuplesOf(
              array,
              rows.map((row) => Math.min(row, tuples - 1)),
              task,
            )
          : [];
      return (i) => (rows[i] < tuples ? values[i * components + component] : undefined);
    },
  }));
}

function arraySheet(arrays: readonly DataArray[]): Sheet {
  return { rows: arrays.reduce((most, { tuples }) => Math.max(most, tuples), 0), columns: arrays.flatMap(columnsOf) };
}

function positionColumns(dataset: Dataset): SheetColumn[] {
  if (dataset.kind === 'tree') return [];
  const [read, place] = [pointReader(dataset), new Float64Array(3)];
  return ['x', 'y', 'z'].map((name, axis) => ({
    name,
    type: hasSinglePoints(dataset) ? 'Float32' : 'Float64',
    read: (rows) => Promise.resolve((i) => (read(rows[i], place), place[axis])),
  }));
}

/** The cells of a grid are all alike. */
function typeColumns(dataset: Dataset): SheetColumn[] {
  if (!isMesh(dataset)) return [];
  const reader = new CellReader(dataset);
  const typeAt = (row: number): string => (reader.moveTo(row), cellTypeText(reader));
  return [{ name: 'Cell type', type: 'String', read: (rows) => Promise.resolve((i) => typeAt(rows[i])) }];
}

export function sheetOf({ scene, outcome, before }: Node, name: SheetName): Sheet {
  if (name.of === 'table') {
    const table = outcome.tables?.at(name.table);
    if (!table) throw new LensError('This result has no such table.');
    return arraySheet(table.columns);
  }
  const dataset = blockOf(scene, name.block);
  const { fieldData } = dataset;
  const fields = fieldData.length - ((isMesh(dataset) && dataset.table?.columns) || 0);
  if (name.of === 'field') return arraySheet(fieldData.slice(0, fields));
  if (name.of === 'rows') return arraySheet(fieldData.slice(fields));
  const own = listedArrays(dataset, name.of).flatMap(columnsOf);
  const rows = countOn(dataset, name.of);
  if (name.of === 'point') return { rows, columns: [...positionColumns(dataset), ...own] };
  const origins = before && arrayNamed(dataset.cellData, FILE_CELL_ARRAY);
  const last = origins ? columnsOf({ ...origins, name: 'Cell of the file' }) : [];
  return { rows, columns: [...typeColumns(dataset), ...own, ...last] };
}
