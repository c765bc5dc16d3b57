import * as vscode from 'vscode';
import { LensError } from '../../data/errors';
import { plural } from '../../data/wording';
import { nameOf } from '../files/data-file';
import { plainNotice } from '../notice';
import type { Checker } from '../problems/checker';
import type { Reports } from '../problems/reports';
import { isDataFileName } from '../viewer/default-editor';

const SKIPPED_FOLDERS = /^(\.|node_modules$)/;

/** Links to folders are not followed, so no cycle is possible. */
async function dataFilesIn(
  folder: vscode.Uri,
  token: vscode.CancellationToken,
  failures: string[],
): Promise<vscode.Uri[]> {
  const [listing] = await Promise.allSettled([vscode.workspace.fs.readDirectory(folder)]);
  if (listing.status === 'rejected') failures.push(`Cannot list ${folder.fsPath}.`);
  let found: vscode.Uri[] = [];
  for (const [name, type] of listing.status === 'fulfilled' ? listing.value.sort() : []) {
    const uri = vscode.Uri.joinPath(folder, name);
    if (type & vscode.FileType.File && isDataFileName(name)) found.push(uri);
    else if (type === vscode.FileType.Directory && !SKIPPED_FOLDERS.test(name) && !token.isCancellationRequested)
      found = found.concat(await dataFilesIn(uri, token, failures));
  }
  return found;
}

function outcome(reports: Reports, files: readonly vscode.Uri[]): { text: string; hasProblems: boolean } {
  const problems = files.flatMap((uri) => reports.problemsOf(uri));
  const counts = (['error', 'warning'] as const).flatMap((level) => {
    const count = problems.filter(({ severity }) => severity === level).length;
    return count > 0 ? [plural(count, level)] : [];
  });
  return {
    text: `${counts.join(' and ') || 'No problems'} in ${plural(files.length, 'data file')}.`,
    hasProblems: counts.length > 0,
  };
}

/** Checks every value of the files, and of the data files in the folders. */
export async function checkPlaces(checker: Checker, reports: Reports, places: readonly vscode.Uri[]): Promise<void> {
  if (places.length === 0) throw new LensError('Open a folder first.');
  const options = { title: 'Checking', location: vscode.ProgressLocation.Notification, cancellable: true };
  const failures: string[] = [];
  const checked = await vscode.window.withProgress(options, async (progress, token) => {
    let files: vscode.Uri[] = [];
    for (const place of places) {
      const isFolder = (await vscode.workspace.fs.stat(place)).type & vscode.FileType.Directory;
      files = files.concat(isFolder ? await dataFilesIn(place, token, failures) : place);
    }
    const announce = (uri: vscode.Uri, total: number): void =>
      progress.report({ message: plainNotice(nameOf(uri)), increment: 100 / total });
    const result = await checker.check(files, { token, onStart: announce });
    failures.push(...result.failures);
    return token.isCancellationRequested ? undefined : result.files;
  });
  if (!checked) return;
  const { text, hasProblems } = outcome(reports, checked);
  if (hasProblems) await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
  if (failures.length === 0) void vscode.window.showInformationMessage(text);
  else
    void vscode.window.showWarningMessage(plainNotice(`${text} ${failures.length} could not be read. ${failures[0]}`));
}
