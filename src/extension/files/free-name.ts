import * as vscode from 'vscode';
import { portableStem } from '../../platform/address';

export async function exists(uri: vscode.Uri): Promise<boolean> {
  const [{ status }] = await Promise.allSettled([vscode.workspace.fs.stat(uri)]);
  return status === 'fulfilled';
}

/** A name in a folder that is not taken: `stem.ending`, or else `stem-2.ending` and so on. */
export async function freeName(folder: vscode.Uri, stem: string, ending: string): Promise<vscode.Uri> {
  for (let number = 1; ; number++) {
    const uri = vscode.Uri.joinPath(folder, `${portableStem(stem)}${number > 1 ? `-${number}` : ''}${ending}`);
    if (!(await exists(uri))) return uri;
  }
}
