import * as vscode from 'vscode';
import type { Depth } from '../../diagnostics/problem';
import type { RepairScope, Report } from '../../engine/language/results';
import { nameOf } from '../files/data-file';
import type { DataFiles } from '../files/data-files';
import { targetOf } from '../files/tabs';
import { headerOf } from '../header/header-uri';
import { plainNotice } from '../notice';
import type { Checker } from '../problems/checker';
import type { Reports } from '../problems/reports';
import { revealProblem } from '../problems/reveal';
import { ANY_FILE_TYPE, VIEWER_TYPE } from '../viewer/viewer-provider';
import type { Viewers } from '../viewer/viewers';
import { checkPlaces } from './check-folder';
import { exportPart, type ExportWish } from './export';
import { command, fileCommand } from './register';
import { repair, repairCopy } from './repair';
import { openScene, writeIndex } from './run-commands';
import { openSample } from './samples';

export interface Services {
  readonly extensionUri: vscode.Uri;
  readonly storage: vscode.Uri;
  readonly files: DataFiles;
  readonly reports: Reports;
  readonly checker: Checker;
  readonly viewers: Viewers;
}

/** Menus pass a second argument of their own. */
function scopeOf(detail: unknown): RepairScope {
  return typeof detail === 'object' && detail !== null && 'code' in detail ? (detail as RepairScope) : undefined;
}

/** What is selected in the Explorer, or else the active file. */
function placesOf(clicked: unknown, selected: unknown): vscode.Uri[] {
  const places = Array.isArray(selected) && selected.length > 0 ? (selected as unknown[]) : [targetOf(clicked)];
  return places.filter((place) => place instanceof vscode.Uri);
}

function showHeader(file: vscode.Uri): Thenable<unknown> {
  return vscode.window.showTextDocument(headerOf(file), { preview: false });
}

function showViewer(file: vscode.Uri, options: vscode.TextDocumentShowOptions): Thenable<unknown> {
  return vscode.commands.executeCommand('vscode.openWith', file, VIEWER_TYPE, { preview: false, ...options });
}

export function registerCommands({
  extensionUri,
  storage,
  files,
  reports,
  checker,
  viewers,
}: Services): vscode.Disposable {
  const reportOn = (file: vscode.Uri, depth: Depth = 'layout'): Promise<Report> =>
    files.use(file, (data) => data.request('report', depth));
  return vscode.Disposable.from(
    fileCommand('showViewer', (file) => showViewer(file, {})),
    fileCommand('showPreview', (file) =>
      showViewer(file, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true }),
    ),
    fileCommand('openAnyFile', (file) => vscode.commands.executeCommand('vscode.openWith', file, ANY_FILE_TYPE)),
    fileCommand('showHeader', showHeader),
    fileCommand('showText', async (file) => {
      if ((reports.get(file) ?? (await reportOn(file))).isText)
        return vscode.commands.executeCommand('vscode.openWith', file, 'default', { preview: false });
      const notice = `${nameOf(file)} is binary, or too large for the text editor. This is its header view.`;
      void vscode.window.showInformationMessage(plainNotice(notice));
      return showHeader(file);
    }),
    fileCommand('revealProblem', async (file, byte) => {
      const { problems } = await reportOn(file, 'cells');
      const problem = problems.find((found) => found.byte === byte && found.severity === 'error') ?? problems.at(0);
      return problem ? revealProblem(file, problem) : showHeader(file);
    }),
    fileCommand('repair', (file, detail) => files.use(file, (data) => repair(data, scopeOf(detail)))),
    fileCommand('repairCopy', (file) => files.use(file, (data) => repairCopy(data, undefined))),
    command('check', (clicked: unknown, selected: unknown) =>
      checkPlaces(checker, reports, placesOf(clicked, selected)),
    ),
    command('openScene', (clicked: unknown, selected: unknown) =>
      openScene(files, storage, placesOf(clicked, selected)),
    ),
    command('writeIndex', (clicked: unknown, selected: unknown, kind: unknown) =>
      writeIndex(files, placesOf(clicked, selected), String(kind)),
    ),
    fileCommand('export', async (file, detail) => {
      const wish = (detail ?? {}) as ExportWish;
      // The viewer knows which result and time are on show.
      if (!wish.part && !wish.target) return viewers.order(file, { type: 'press', action: 'export' });
      return files.use(file, (data) => exportPart(data, storage, wish));
    }),
    command('checkWorkspace', () =>
      checkPlaces(checker, reports, vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? []),
    ),
    command('openSample', (name: unknown) => openSample(extensionUri, storage, name)),
    command('clearProblems', () => checker.clear()),
    command('explain', (code: unknown) => {
      const page = vscode.Uri.joinPath(extensionUri, 'docs', 'diagnostics.md');
      return vscode.commands.executeCommand(
        'markdown.showPreview',
        page.with({ fragment: typeof code === 'string' ? code : '' }),
      );
    }),
  );
}
