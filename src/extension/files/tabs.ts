import * as vscode from 'vscode';
import { fileOf, HEADER_SCHEME } from '../header/header-uri';
import { textDocumentOf } from './data-file';

export const LANGUAGES = ['vtk-xml', 'vtk-legacy', 'vtk-series'];

export function isDataDocument(document: vscode.TextDocument | undefined): boolean {
  return LANGUAGES.includes(document?.languageId ?? '');
}

export function isSameUri(first: vscode.Uri, second: vscode.Uri): boolean {
  return first.toString() === second.toString();
}

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/** The data file that a tab shows, as a picture, a header view or text. */
export function fileOfTab({ input }: vscode.Tab): vscode.Uri | undefined {
  if (input instanceof vscode.TabInputCustom) return input.viewType.startsWith('vtkLens.') ? input.uri : undefined;
  if (!(input instanceof vscode.TabInputText)) return undefined;
  return input.uri.scheme === HEADER_SCHEME || isDataDocument(textDocumentOf(input.uri))
    ? fileOf(input.uri)
    : undefined;
}

export function textTabOf(uri: vscode.Uri): vscode.Tab | undefined {
  return allTabs().find(({ input }) => input instanceof vscode.TabInputText && isSameUri(input.uri, uri));
}

/** The file that a command is meant for: its argument, or else what the active tab shows. */
export function targetOf(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return fileOf(argument);
  const { input } = vscode.window.tabGroups.activeTabGroup.activeTab ?? {};
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? fileOf(input.uri) : undefined;
}
