import * as vscode from 'vscode';
import { LensError } from '../../data/errors';
import { listOf, plural, quoted } from '../../data/wording';
import type { WriteOptions } from '../../formats/document';
import type { Part } from '../../protocol';
import { folderToSaveIn, requireAddress } from '../files/addresses';
import { nameOf, type DataFile } from '../files/data-file';
import { exists, freeName } from '../files/free-name';
import { isSameUri } from '../files/tabs';
import { plainNotice } from '../notice';
import { askPieceOptions } from './piece-options';
import { withProgress } from './progress';
import { scenesFolder } from './run-commands';

export interface ExportWish {
  readonly part?: Part;
  /** One of the result's tables, which spares the question of the format. */
  readonly table?: number;
  /** A new file, which spares all questions. */
  readonly target?: vscode.Uri;
}

interface Format extends vscode.QuickPickItem {
  readonly description: string;
  readonly options?: WriteOptions;
  readonly askOptions?: () => Promise<WriteOptions | undefined>;
}

const TABLE: Format = { label: 'Table', description: '.csv' };

const FORMATS: readonly Format[] = [
  { label: 'One mesh', description: '.vtu', detail: 'Anything fits. Arrays that some blocks lack are dropped.' },
  { label: 'Poly data', description: '.vtp', detail: 'For surfaces, slices, contours and lines.' },
  { label: 'Blocks', description: '.vtm', detail: 'An index, and a file for each block. Every array is kept.' },
  {
    label: 'Pieces',
    description: '.pvtu',
    detail: 'An index, and a file for each rank of a partition, or else for each block.',
    askOptions: askPieceOptions,
  },
  { label: 'Legacy VTK', description: '.vtk', detail: 'For older programs.' },
  { label: 'Points as a table', description: '.csv', detail: 'Positions and point data.', options: { rows: 'points' } },
  { label: 'Cells as a table', description: '.csv', detail: 'Centres and cell data.', options: { rows: 'cells' } },
  { label: 'Triangles', description: '.stl', detail: 'The surface alone, for CAD and printing.' },
];

async function askTarget(
  file: DataFile,
  storage: vscode.Uri,
  part: Part,
  format: Format,
): Promise<vscode.Uri | undefined> {
  const isScene = file.uri.fsPath.startsWith(scenesFolder(storage).fsPath);
  const result = part.steps?.at(-1)?.type.replace(/\W/g, '') ?? 'export';
  const stem = isScene ? 'scene' : `${nameOf(file.uri).replace(/\.[^.]*$/, '')}.${result}`;
  return vscode.window.showSaveDialog({
    defaultUri: await freeName(folderToSaveIn(file.uri), stem, format.description),
    saveLabel: 'Export',
  });
}

/** Writes the file's blocks at one time, or a step's result. */
export async function exportPart(file: DataFile, storage: vscode.Uri, wish: ExportWish): Promise<void> {
  const { part = {}, table, target } = wish;
  if (target && (await exists(target))) throw new LensError(`${nameOf(target)} exists. Choose another name.`);
  const asks = !target && table === undefined;
  const format = asks ? await vscode.window.showQuickPick(FORMATS, { placeHolder: 'Export as' }) : TABLE;
  const writing = format?.askOptions ? await format.askOptions() : { ...format?.options };
  const chosen = format && writing && (target ?? (await askTarget(file, storage, part, format)));
  if (!chosen) return;
  const path = requireAddress(chosen);
  if (isSameUri(chosen, file.uri)) throw new LensError('The export would replace its own input. Choose another name.');
  const { dropped } = await withProgress(plainNotice(`Writing ${nameOf(chosen)}`), (options) =>
    file.request('exportPart', { part, table, path, options: writing }, options),
  );
  const loss = ` It lacks ${plural(dropped.length, 'array')} that not all blocks have: ${listOf(dropped.map(quoted))}.`;
  const notice = plainNotice(`Wrote ${nameOf(chosen)}.${dropped.length > 0 ? loss : ''}`);
  void (dropped.length > 0 ? vscode.window.showWarningMessage(notice) : vscode.window.showInformationMessage(notice));
}
