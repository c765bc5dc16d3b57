import { blockPaths } from '../../data/block-paths';
import type { DataArray } from '../../data/data-array';
import type { Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { uniqueNamer } from '../../data/unique-names';
import { joinSources, memorySource, type ByteSource } from '../../platform/byte-source';
import { generatedSource } from '../bytes/generated-source';
import { encodeText } from '../bytes/text';
import type { WriteOptions } from '../document';
import { datasetSheet, tableSheet, textField, type Column, type Sheet } from './columns';

const FIELDS_IN_A_PART = 1 << 15;

/** By name. An array that is named like an earlier column, such as `x`, gets a number. */
function namedColumns({ columns }: Sheet): Map<string, Column> {
  const unique = uniqueNamer();
  return new Map(columns.map((column) => [unique(column.name), column]));
}

function rowsText(columns: readonly (Column | undefined)[], first: number, end: number, hidden?: Uint8Array): string {
  let text = '';
  for (let row = first; row < end; row++) {
    if (hidden?.[row]) continue;
    for (let i = 0; i < columns.length; i++)
      text += (columns[i]?.fieldAt(row) ?? '') + (i + 1 < columns.length ? ',' : '\n');
  }
  return text;
}

/** One header for all sheets. A column that a sheet lacks is empty in its rows. */
function writeSheets(sheets: readonly Sheet[], task: Task): ByteSource {
  const named = sheets.map(namedColumns);
  const names = [...new Set(named.flatMap((columns) => [...columns.keys()]))];
  const step = Math.ceil(FIELDS_IN_A_PART / Math.max(1, names.length));
  const parts = sheets.flatMap(({ rows, hidden }, sheet) => {
    const columns = names.map((name) => named[sheet].get(name));
    return Array.from(
      { length: Math.ceil(rows / step) },
      (_, part) => (): string => rowsText(columns, part * step, Math.min(rows, (part + 1) * step), hidden),
    );
  });
  return joinSources([
    memorySource(encodeText(`${names.map(textField).join(',')}\n`)),
    generatedSource(parts.length, (part) => encodeText(parts[part]()), task),
  ]);
}

export async function tableAsCsv(columns: readonly DataArray[], task: Task): Promise<ByteSource> {
  return writeSheets([await tableSheet(columns, task)], task);
}

/** Points, unless all the data is on the cells. Arrays that VTK names, such as ghost flags, are not data. */
function likelyRows(blocks: readonly Block[]): 'points' | 'cells' {
  const has = (on: 'pointData' | 'cellData'): boolean =>
    blocks.some(({ dataset }) => dataset[on].arrays.some(({ name }) => !/^vtk[A-Z]/.test(name)));
  return has('cellData') && !has('pointData') ? 'cells' : 'points';
}

export async function blocksAsCsv(blocks: readonly Block[], options: WriteOptions, task: Task): Promise<ByteSource> {
  const rows = options.rows ?? likelyRows(blocks);
  const sheets: Sheet[] = [];
  for (const [number, path] of blockPaths(blocks).entries()) {
    const sheet = await datasetSheet(blocks[number].dataset, rows, task);
    const field = textField(path.join('/'));
    const label: Column[] = blocks.length > 1 ? [{ name: 'block', fieldAt: () => field }] : [];
    sheets.push({ ...sheet, columns: [...label, ...sheet.columns] });
  }
  return writeSheets(sheets, task);
}
