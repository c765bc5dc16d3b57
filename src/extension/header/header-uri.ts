import * as vscode from 'vscode';
import type { ViewName } from '../../engine/language/results';

export const HEADER_SCHEME = 'vtk-header';
/** With the data file's own ending, VS Code would open the viewer in place of the text. */
const ENDING = '.header';

export function headerOf(file: vscode.Uri): vscode.Uri {
  const isLocal = file.scheme === 'file' && !file.authority;
  return vscode.Uri.from({ scheme: HEADER_SCHEME, path: file.path + ENDING, query: isLocal ? '' : file.toString() });
}

/** The data file behind a header view. Any other address is its own file. */
export function fileOf(uri: vscode.Uri): vscode.Uri {
  if (uri.scheme !== HEADER_SCHEME) return uri;
  if (uri.query) return vscode.Uri.parse(uri.query);
  return vscode.Uri.from({ scheme: 'file', path: uri.path.slice(0, -ENDING.length) });
}

export function isHeader(uri: vscode.Uri): boolean {
  return uri.scheme === HEADER_SCHEME && uri.path.endsWith(ENDING);
}

export function viewOf({ uri }: vscode.TextDocument): ViewName {
  return isHeader(uri) ? 'header' : 'text';
}
