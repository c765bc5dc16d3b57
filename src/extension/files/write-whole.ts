import { host } from '#host';
import * as vscode from 'vscode';
import { memorySource } from '../../platform/byte-source';

/** On a disk, a failure leaves an old file as it was. The editor's own way of writing empties it first. */
export async function writeWhole(target: vscode.Uri, content: Uint8Array | string): Promise<void> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  if (target.scheme !== 'file' || !host.writeToDisk) return vscode.workspace.fs.writeFile(target, bytes);
  await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(target, '..'));
  host.writeToDisk(target.fsPath, memorySource(bytes));
}
