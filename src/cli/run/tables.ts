import type { DataArray } from '../../data/data-array';
import { UNWATCHED } from '../../data/task';
import { formatNumber, plural, printable } from '../../data/wording';
import type { ResultTable } from '../../filters/filter';
import { alignedRows } from '../summary-text';

const MOST_JSON_ROWS = 1000;
const MOST_TEXT_ROWS = 20;

type Value = number | bigint | string;

export interface TableJson {
  readonly name: string;
  readonly rows: number;
  /** The columns hold only the first rows. */
  readonly truncated: boolean;
  readonly columns: Readonly<Record<string, readonly unknown[]>>;
}

function rowCount({ columns }: ResultTable): number {
  return columns.at(0)?.tuples ?? 0;
}

async function firstTuples(column: DataArray, most: number): Promise<Value[][]> {
  const values = await column.load(UNWATCHED);
  return Array.from({ length: Math.min(most, column.tuples) }, (_, row) =>
    Array.from({ length: column.components }, (_, i) => values[row * column.components + i]),
  );
}

function asJson(value: Value): number | string {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export async function tableJson(table: ResultTable): Promise<TableJson> {
  const columns: [string, unknown[]][] = [];
  for (const column of table.columns) {
    const tuples = await firstTuples(column, MOST_JSON_ROWS);
    columns.push([column.name, tuples.map((tuple) => (tuple.length === 1 ? asJson(tuple[0]) : tuple.map(asJson)))]);
  }
  const rows = rowCount(table);
  return { name: table.name, rows, truncated: rows > MOST_JSON_ROWS, columns: Object.fromEntries(columns) };
}

export async function tableText(table: ResultTable): Promise<string> {
  const shown = (value: Value): string => (typeof value === 'string' ? printable(value) : formatNumber(value));
  const columns: string[][] = [];
  for (const column of table.columns) {
    const tuples = await firstTuples(column, MOST_TEXT_ROWS);
    columns.push([printable(column.name), ...tuples.map((tuple) => tuple.map(shown).join(', '))]);
  }
  const rows = rowCount(table);
  const heading = `${printable(table.name)}, ${plural(rows, 'row')}${rows > MOST_TEXT_ROWS ? `, of which the first ${MOST_TEXT_ROWS}` : ''}`;
  const lines = rows > 0 ? alignedRows(columns[0].map((_, row) => columns.map((column) => column[row]))) : [];
  return [heading, ...lines].join('\n');
}
