import * as vscode from 'vscode';
import { plural } from '../../data/wording';
import { isListedOnText } from './problem-list';
import type { Reports } from './reports';

/** Marks a file's tab and Explorer row as VS Code would, were its problems listed under its own name. */
export function registerFileBadges(reports: Reports): vscode.Disposable {
  return vscode.window.registerFileDecorationProvider({
    onDidChangeFileDecorations: reports.onDidChange,
    provideFileDecoration(uri) {
      const shown = reports.problemsOf(uri).filter(({ severity }) => severity !== 'hint');
      if (shown.length === 0 || isListedOnText(uri)) return undefined;
      const hasErrors = shown.some(({ severity }) => severity === 'error');
      return {
        badge: shown.length < 10 ? String(shown.length) : '9+',
        tooltip: `${plural(shown.length, 'problem')} in this file`,
        color: new vscode.ThemeColor(hasErrors ? 'list.errorForeground' : 'list.warningForeground'),
        propagate: true,
      };
    },
  });
}
