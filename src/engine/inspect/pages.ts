import { LensError } from '../../data/errors';
import { exactText, type Value } from '../../data/exact-text';
import { REPORT_MASK, type Task } from '../../data/task';
import { formatCount, printable } from '../../data/wording';
import { PAGE_COLUMNS, type InspectRequest, type Page, type PageColumn } from '../../inspect-protocol';
import type { RowOrder, RowPosition, SheetName } from '../../inspect-protocol';
import { RecentResults } from '../drawing/recent-results';
import type { Scene } from '../drawing/scene';
import type { Node } from '../pipeline/step-cache';
import { sheetOf, type Sheet, type SheetColumn } from './sheets';

const MOST_SORTED = 20_000_000;

interface Kept {
  readonly orders: RecentResults<Int32Array>;
  readonly ranges: RecentResults<string>;
}

const kept = new WeakMap<Scene, Kept>();

function keptFor({ scene }: Node): Kept {
  if (!kept.has(scene)) kept.set(scene, { orders: new RecentResults(2), ranges: new RecentResults(10 * PAGE_COLUMNS) });
  return kept.get(scene)!;
}

function everyRow(rows: number): Int32Array {
  return new Int32Array(rows).map((_, row) => row);
}

function isMissing(value: Value | undefined): boolean {
  return value === undefined || Number.isNaN(value);
}

/** Equal values keep their order, and NaN comes last either way. */
async function sortedRows(
  { rows, columns }: Sheet,
  { column, isDescending }: RowOrder,
  task: Task,
): Promise<Int32Array> {
  if (rows > MOST_SORTED)
    throw new LensError(`Up to ${formatCount(MOST_SORTED)} rows can be sorted, and this has ${formatCount(rows)}.`);
  const all = everyRow(rows);
  // Another time may have fewer arrays.
  if (column >= columns.length) return all;
  const valueAt = await columns[column].read(all, task);
  const keys = Array.from(all, valueAt) as Value[];
  const [present, missing] = [false, true].map((wanted) => all.filter((row) => isMissing(keys[row]) === wanted));
  const [sign, expected] = [isDescending ? -1 : 1, rows * Math.log2(rows + 2)];
  let comparisons = 0;
  present.sort((a, b) => {
    if ((++comparisons & REPORT_MASK) === 0) task.report('Sorting', comparisons / expected);
    return keys[a] < keys[b] ? -sign : keys[a] > keys[b] ? sign : a - b;
  });
  all.set(present);
  all.set(missing, present.length);
  return all;
}

function orderOf(node: Node, name: SheetName, order: RowOrder, task: Task): Promise<Int32Array> {
  return keptFor(node).orders.get(JSON.stringify([name, order]), () => sortedRows(sheetOf(node, name), order, task));
}

async function rangeText({ type, read }: SheetColumn, rows: number, task: Task): Promise<string> {
  if (type === 'String') return '';
  const valueAt = await read(everyRow(rows), task);
  let [min, max, others]: [Value, Value, number] = [Infinity, -Infinity, 0];
  for (let row = 0; row < rows; row++) {
    const value = valueAt(row) ?? NaN;
    if (!Number.isFinite(Number(value))) others++;
    else {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  const range = others < rows ? [[min, max].map((end) => exactText(end, type === 'Float32')).join(' to ')] : [];
  return [...range, ...(others > 0 ? [`${formatCount(others)} not finite`] : [])].join(', ');
}

/** Only the arrays of the page's columns are read. */
export async function pageOf(node: Node, request: InspectRequest & { kind: 'page' }, task: Task): Promise<Page> {
  const { sheet: name, order, first, count } = request;
  const sheet = sheetOf(node, name);
  const firstColumn = request.firstColumn < sheet.columns.length ? request.firstColumn : 0;
  const sorted = order && (await orderOf(node, name, order, task));
  const length = Math.max(0, Math.min(count, sheet.rows - first));
  const rows = Array.from({ length }, (_, i) => (sorted ? sorted[first + i] : first + i));
  const columns: PageColumn[] = [];
  for (const [i, column] of sheet.columns.slice(firstColumn, firstColumn + PAGE_COLUMNS).entries()) {
    const [{ type }, valueAt] = [column, await column.read(Float64Array.from(rows), task)];
    const cells = rows.map((_, at) => exactText(valueAt(at) ?? '', type === 'Float32'));
    const key = JSON.stringify([name, firstColumn + i]);
    const range =
      name.of === 'rows' ? await keptFor(node).ranges.get(key, () => rangeText(column, sheet.rows, task)) : undefined;
    columns.push({ name: printable(column.name), type, isText: type === 'String', range, cells });
  }
  return { kind: 'page', rowCount: sheet.rows, columnCount: sheet.columns.length, first, firstColumn, rows, columns };
}

export async function positionOf(
  node: Node,
  { sheet, order, row }: InspectRequest & { kind: 'rowPosition' },
  task: Task,
): Promise<RowPosition> {
  return { kind: 'rowPosition', position: (await orderOf(node, sheet, order, task)).indexOf(row) };
}
