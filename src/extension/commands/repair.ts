import * as vscode from 'vscode';
import { Cancelled, LensError, messageOf } from '../../data/errors';
import type { RepairScope, TextChange } from '../../engine/language/results';
import { addressOf, folderToSaveIn, isReadOnly } from '../files/addresses';
import { nameOf, type DataFile } from '../files/data-file';
import { freeName } from '../files/free-name';
import { isSameUri, textTabOf } from '../files/tabs';
import { toRange } from '../language/conversions';
import { plainNotice } from '../notice';
import { VIEWER_TYPE } from '../viewer/viewer-provider';
import { withProgress } from './progress';

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Nothing if the editor holds other text than the change was made for, as when it decodes the file another way. */
export function editFor(document: vscode.TextDocument, change: TextChange): vscode.WorkspaceEdit | undefined {
  const range = toRange(change.range);
  if (withLineFeeds(document.getText(range)) !== withLineFeeds(change.before)) return undefined;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, range, change.after);
  return edit;
}

/** Such as `mesh.repaired.vtu`, and never a name that is taken. */
function nameForCopy(uri: vscode.Uri, folder: vscode.Uri): Promise<vscode.Uri> {
  const [, stem, ending = ''] = /^(.+?)(?:\.repaired(?:-\d+)?)?(\.[^.]*)?$/s.exec(nameOf(uri))!;
  return freeName(folder, `${stem}.repaired`, ending);
}

async function writeCopy(file: DataFile, scope: RepairScope, target: vscode.Uri): Promise<void> {
  const path = addressOf(target);
  const bytes = await withProgress(plainNotice(`Writing ${nameOf(target)}`), (options) =>
    file.request('repairCopy', { scope, path }, options),
  );
  if (bytes) await vscode.workspace.fs.writeFile(target, bytes);
}

/** Writes a repaired copy beside the file or, if that fails, where the user says. */
export async function repairCopy(file: DataFile, scope: RepairScope): Promise<void> {
  let target: vscode.Uri | undefined = await nameForCopy(file.uri, vscode.Uri.joinPath(file.uri, '..'));
  try {
    await writeCopy(file, scope, target);
  } catch (error) {
    if (error instanceof Cancelled || !/^Cannot write|NoPermissions/.test(messageOf(error))) throw error;
    if (!(await vscode.window.showErrorMessage(plainNotice(messageOf(error)), 'Save Elsewhere…'))) return;
    target = await vscode.window.showSaveDialog({ defaultUri: await nameForCopy(file.uri, folderToSaveIn(file.uri)) });
    if (!target) return;
    await writeCopy(file, scope, target);
  }
  await vscode.commands.executeCommand('vscode.openWith', target, VIEWER_TYPE, { preview: false });
  const original = isSameUri(target, file.uri) ? '' : ` ${nameOf(file.uri)} is unchanged.`;
  void vscode.window.showInformationMessage(plainNotice(`Wrote the repaired copy ${nameOf(target)}.${original}`));
}

/** Edits a text file in its editor, where the change can be seen, undone and saved. Any other file gets a copy. */
export async function repair(file: DataFile, scope: RepairScope): Promise<void> {
  const { uri } = file;
  if (isReadOnly(uri)) return repairCopy(file, scope);
  const change = await withProgress(plainNotice(`Repairing ${nameOf(uri)}`), (options) =>
    file.request('repairText', scope, options),
  );
  if (!change) return repairCopy(file, scope);
  const document = await vscode.workspace.openTextDocument(uri);
  const edit = editFor(document, change);
  if (!edit && !document.isDirty) return repairCopy(file, scope);
  const isFromViewer = vscode.window.tabGroups.activeTabGroup.activeTab?.input instanceof vscode.TabInputCustom;
  const viewColumn = textTabOf(uri)?.group.viewColumn ?? (isFromViewer ? vscode.ViewColumn.Beside : undefined);
  const editor = await vscode.window.showTextDocument(document, { viewColumn, preview: false });
  if (!edit || !(await vscode.workspace.applyEdit(edit)))
    throw new LensError('The text changed while it was being repaired. Try again.');
  editor.revealRange(
    toRange({ start: change.range.start, end: change.range.start }),
    vscode.TextEditorRevealType.InCenterIfOutsideViewport,
  );
}
