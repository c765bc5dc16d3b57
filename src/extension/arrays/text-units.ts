import * as vscode from 'vscode';
import { isUnitFileName } from '../../formats/fortran/file-names';
import { nameOf, type DataFile } from '../files/data-file';

/** A `fort.N` is as often formatted output, and its name cannot tell. Text goes on to the text editor. */
export async function passOnText(panel: vscode.WebviewPanel, file: DataFile): Promise<void> {
  if (!isUnitFileName(nameOf(file.uri))) return;
  const { size, problems } = await file.request('report', 'layout');
  // Only a file that no format reads gets this as a hint.
  if (size === 0 || !problems.some(({ code, severity }) => code === 'signature' && severity === 'hint')) return;
  const { viewColumn, active } = panel;
  await vscode.commands.executeCommand('vscode.openWith', file.uri, 'default', { viewColumn, preserveFocus: !active });
  panel.dispose();
}
