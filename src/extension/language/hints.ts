import * as vscode from 'vscode';
import { viewOf } from '../header/header-uri';
import type { Reports } from '../problems/reports';
import { TEXT_OR_HEADER, type Ask } from './ask';
import { plainPosition } from './conversions';

export function registerCountHints(ask: Ask, reports: Reports): vscode.Disposable {
  return vscode.languages.registerInlayHintsProvider(TEXT_OR_HEADER, {
    onDidChangeInlayHints: reports.onAnyChange,
    async provideInlayHints(document, { start, end }, token) {
      const range = { start: plainPosition(start), end: plainPosition(end) };
      const counts = await ask(document, 'counts', { view: viewOf(document), range }, token);
      return counts?.map(({ position: { line, character }, label }) => ({
        position: new vscode.Position(line, character),
        label,
        paddingLeft: true,
        paddingRight: true,
      }));
    },
  });
}
