import type { DataArray } from '../../data/data-array';
import { isMesh, type Block } from '../../data/dataset';
import { Statistics } from '../../data/statistics';
import type { Task } from '../../data/task';
import type { Values } from '../../data/value-types';
import { formatCount, formatNumber, printable } from '../../data/wording';
import type { ColumnSummary, TableSummary } from '../../protocol';

const MOST_ROWS = 100;
const MOST_COLUMNS = 200;
const MOST_VALUES_IN_A_CELL = 9;

function valuesText(values: Values, first: number, count: number): string {
  const texts = Array.from({ length: Math.min(count, MOST_VALUES_IN_A_CELL) }, (_, i) => {
    const value = values[first + i];
    return typeof value === 'string' ? printable(value) : formatNumber(value);
  });
  return [...texts, ...(count > texts.length ? ['…'] : [])].join(', ');
}

function rangeText(values: Values): string {
  if (Array.isArray(values) || values.length === 0) return '';
  const { min, max, exact, finite, nonFinite } = new Statistics().add(values);
  const range = finite > 0 ? [(exact ?? [min, max]).map((end) => formatNumber(end)).join(' to ')] : [];
  return [...range, ...(nonFinite > 0 ? [`${formatCount(nonFinite)} not finite`] : [])].join(', ');
}

async function summariseColumn(
  { name, type, components, tuples, load }: DataArray,
  task: Task,
): Promise<ColumnSummary> {
  const values = await load(task);
  return {
    name: printable(name),
    type: components > 1 ? `${type} × ${components}` : type,
    isText: type === 'String',
    range: rangeText(values),
    cells: Array.from({ length: Math.min(tuples, MOST_ROWS) }, (_, row) =>
      valuesText(values, row * components, components),
    ),
  };
}

/** The start of the first table among the blocks, as text. */
export async function summariseTable(blocks: readonly Block[], task: Task): Promise<TableSummary | undefined> {
  const mesh = blocks
    .map(({ dataset }) => dataset)
    .filter(isMesh)
    .find(({ table }) => table);
  if (!mesh) return undefined;
  const { rows, columns: count } = mesh.table!;
  const firstColumn = mesh.fieldData.length - count;
  const columns: ColumnSummary[] = [];
  for (const array of mesh.fieldData.slice(firstColumn, firstColumn + MOST_COLUMNS)) {
    columns.push(await summariseColumn(array, task));
  }
  const fields: string[] = [];
  for (const { name, load } of mesh.fieldData.slice(0, Math.min(firstColumn, MOST_COLUMNS))) {
    const values = await load(task);
    fields.push(`${printable(name)}: ${valuesText(values, 0, values.length)}`);
  }
  return { rows, columnCount: count, columns, fields };
}
