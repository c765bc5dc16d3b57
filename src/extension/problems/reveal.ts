import * as vscode from 'vscode';
import type { PlacedProblem } from '../../engine/language/results';
import { isSameUri, textTabOf } from '../files/tabs';
import { fileOf, headerOf, isHeader } from '../header/header-uri';
import { toRange } from '../language/conversions';
import type { Reports } from './reports';

/** The editor and its selection arrive a moment after their tab. */
const MILLISECONDS_TO_ARRIVE = 1500;

/** Shows a problem in the file's text if that is open, and else in its header view. */
export async function revealProblem(file: vscode.Uri, { text, header }: PlacedProblem): Promise<void> {
  const tab = text && textTabOf(file);
  await vscode.window.showTextDocument(tab ? file : headerOf(file), {
    selection: toRange((tab ? text : header).range),
    viewColumn: tab?.group.viewColumn,
    preview: false,
  });
}

/** A click on a problem opens the header view. Someone who is editing the text wants to land there. */
export function registerRedirect(reports: Reports): vscode.Disposable {
  let arrival: { readonly uri: vscode.Uri; readonly time: number } | undefined;
  const redirect = async ({ document, selection }: vscode.TextEditor): Promise<void> => {
    if (!arrival || !isSameUri(arrival.uri, document.uri) || Date.now() - arrival.time > MILLISECONDS_TO_ARRIVE) return;
    const file = fileOf(document.uri);
    const problem = reports.problemsOf(file).find(({ header }) => toRange(header.range).isEqual(selection));
    if (!problem?.text || !textTabOf(file)) return;
    arrival = undefined;
    await revealProblem(file, problem);
    const header = textTabOf(document.uri);
    if (header) await vscode.window.tabGroups.close(header, true);
  };
  return vscode.Disposable.from(
    vscode.window.tabGroups.onDidChangeTabs(({ opened }) => {
      for (const { input } of opened)
        if (input instanceof vscode.TabInputText && isHeader(input.uri)) arrival = { uri: input.uri, time: Date.now() };
    }),
    vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach((editor) => void redirect(editor))),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => void redirect(textEditor)),
  );
}
