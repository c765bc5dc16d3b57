import picomatch from 'picomatch';
import * as vscode from 'vscode';
import { contributes } from '../../../package.json';
import { nameOf } from '../files/data-file';

const OWN_ASSOCIATIONS = contributes.customEditors
  .filter(({ priority }) => priority === 'default')
  .flatMap(({ selector, viewType }) => selector.map(({ filenamePattern }) => [filenamePattern, viewType]));

const MATCHING = { nocase: true, dot: true };

let matchesOwn: picomatch.Matcher | undefined;

export function isDataFileName(name: string): boolean {
  const patterns = (): string[] => OWN_ASSOCIATIONS.map(([pattern]) => pattern);
  return (matchesOwn ??= picomatch(patterns(), MATCHING))(name);
}

/** Whether a click on the file opens the viewer, by the user's choice of editors or else by ours. */
export function opensInViewer(uri: vscode.Uri): boolean {
  const chosen = vscode.workspace.getConfiguration('workbench').get<Record<string, string>>('editorAssociations') ?? {};
  const association = [...Object.entries(chosen), ...OWN_ASSOCIATIONS].find(
    ([pattern]) => pattern && picomatch.isMatch(pattern.includes('/') ? uri.path : nameOf(uri), pattern, MATCHING),
  );
  return association?.[1].startsWith('vtkLens.') ?? false;
}
