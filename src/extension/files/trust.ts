import * as vscode from 'vscode';
import { addressOf } from './addresses';

/** In Restricted Mode, the folders that reading some files may reach: the workspace's, and that of a file elsewhere. */
export function rootsFor(...files: readonly vscode.Uri[]): string[] | undefined {
  if (vscode.workspace.isTrusted) return undefined;
  const loose = files.filter((uri) => !vscode.workspace.getWorkspaceFolder(uri));
  return [
    ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri),
    ...loose.map((uri) => vscode.Uri.joinPath(uri, '..')),
  ].flatMap((folder) => addressOf(folder) ?? []);
}
