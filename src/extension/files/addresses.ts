import { host } from '#host';
import * as vscode from 'vscode';
import { LensError } from '../../data/errors';
import { addressFrom, partsOf } from '../../platform/address';

/** Text that has no folder, and pages of the web, from which nothing more is fetched unasked. */
const LONE_SCHEMES = ['untitled', 'data', 'http', 'https'];

/** Scenes and samples lie there, where nobody would look for a new file. */
const OWN_STORAGE = /\/globalStorage\/vtk-lens\./;

/** Git's file system takes the file from the query, and not from the path. */
function gitAddressOf({ query }: vscode.Uri): string | undefined {
  try {
    const { path: fsPath, ...revision } = JSON.parse(query) as { path: string };
    const { authority, path } = vscode.Uri.file(fsPath);
    return addressFrom({ scheme: 'git', authority, path, query: JSON.stringify(revision) });
  } catch {
    return undefined;
  }
}

/** How a worker names a place. Nothing for a file that stands alone, so that the way to its neighbours is unknown. */
export function addressOf(uri: vscode.Uri): string | undefined {
  const { scheme, path, query } = uri;
  if (scheme === 'file' && host.hasDisk) return uri.fsPath;
  if (scheme === 'git') return gitAddressOf(uri);
  // A query that names the file would lead to this same file from any other path.
  const name = path.slice(path.lastIndexOf('/') + 1);
  const isNamedInQuery = query !== '' && [name, encodeURIComponent(name)].some((text) => query.includes(text));
  return LONE_SCHEMES.includes(scheme) || !path.startsWith('/') || isNamedInQuery ? undefined : addressFrom(uri);
}

export function requireAddress(uri: vscode.Uri): string {
  const address = addressOf(uri);
  if (address === undefined) throw new LensError(`This needs a file in a folder, and "${uri.scheme}:" has none.`);
  return address;
}

export function uriOf(address: string): vscode.Uri {
  const parts = partsOf(address);
  if (!parts) return vscode.Uri.file(address);
  const uri = vscode.Uri.from(parts);
  if (parts.scheme !== 'git') return uri;
  const revision = JSON.parse(parts.query) as object;
  return uri.with({ query: JSON.stringify({ path: uri.with({ scheme: 'file' }).fsPath, ...revision }) });
}

export function isReadOnly({ scheme }: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(scheme) === false;
}

/** The folder to offer for a new file that goes with this one. */
export function folderToSaveIn(file: vscode.Uri): vscode.Uri {
  const folder = vscode.Uri.joinPath(file, '..');
  if (file.scheme === 'git') return folder.with({ scheme: 'file', query: '' });
  const isAway = OWN_STORAGE.test(file.path) || isReadOnly(file) || addressOf(file) === undefined;
  return (isAway && vscode.workspace.workspaceFolders?.at(0)?.uri) || folder;
}
