import * as vscode from 'vscode';
import type { WriteOptions } from '../../formats/document';

const GHOSTS: readonly (vscode.QuickPickItem & { ghostLayers: number })[] = [
  { label: 'No ghost cells', ghostLayers: 0 },
  { label: 'One ghost layer', ghostLayers: 1, detail: 'Each piece also gets the cells that touch its own.' },
  { label: 'Two ghost layers', ghostLayers: 2 },
];

const FOLDERS: readonly (vscode.QuickPickItem & { rankFolders: boolean })[] = [
  { label: 'One folder for all pieces', rankFolders: false },
  { label: 'A folder for each rank', rankFolders: true },
];

/** Nothing, if the user gives up. */
export async function askPieceOptions(): Promise<WriteOptions | undefined> {
  const ghosts = await vscode.window.showQuickPick(GHOSTS, { placeHolder: 'Ghost cells around each piece' });
  const folders = ghosts && (await vscode.window.showQuickPick(FOLDERS, { placeHolder: 'Where the pieces go' }));
  return folders && { ghostLayers: ghosts.ghostLayers, rankFolders: folders.rankFolders };
}
