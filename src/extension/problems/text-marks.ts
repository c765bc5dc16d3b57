import * as vscode from 'vscode';
import type { Severity } from '../../diagnostics/problem';
import type { PlacedProblem } from '../../engine/language/results';
import { isDataDocument, isSameUri } from '../files/tabs';
import { commandLink, escapeMarkdown, toRange } from '../language/conversions';
import { isListedOnText } from './problem-list';
import type { Reports } from './reports';

function markType(severity: Severity): vscode.TextEditorDecorationType {
  const colour = { error: 'Error', warning: 'Warning', hint: 'Hint' }[severity];
  const line = `underline ${severity === 'hint' ? 'dotted' : 'wavy'} var(--vscode-editor${colour}-foreground)`;
  return vscode.window.createTextEditorDecorationType({
    textDecoration: `${line}; text-decoration-skip-ink: none; text-underline-offset: 2px`,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    overviewRulerLane: vscode.OverviewRulerLane.Right,
    overviewRulerColor:
      severity === 'hint' ? undefined : new vscode.ThemeColor(`editorOverviewRuler.${severity}Foreground`),
  });
}

function link(label: string, command: string, ...args: unknown[]): string {
  return `[${escapeMarkdown(label)}](${commandLink(command, ...args).toString()})`;
}

function hoverOf({ message, code, byte, repairTitle }: PlacedProblem): vscode.MarkdownString {
  const repair = repairTitle ? `\n\n${link(repairTitle, 'vtkLens.repair', null, { code, byte })}` : '';
  const hover = new vscode.MarkdownString(
    `${escapeMarkdown(message)} (${link(code, 'vtkLens.explain', code)})${repair}`,
  );
  hover.isTrusted = { enabledCommands: ['vtkLens.repair', 'vtkLens.explain'] };
  return hover;
}

/** A problem at a bare position marks the character there, or else the one before. */
function visibleRange(document: vscode.TextDocument, range: vscode.Range): vscode.Range {
  if (!range.isEmpty) return range;
  const offset = document.offsetAt(range.start);
  const isAtLineEnd = document.lineAt(document.positionAt(offset)).range.end.isEqual(document.positionAt(offset));
  const start = isAtLineEnd ? Math.max(0, offset - 1) : offset;
  return new vscode.Range(document.positionAt(start), document.positionAt(start + 1));
}

/** Underlines problems in a file's own text while they are listed under its header view. */
export function registerTextMarks(reports: Reports): vscode.Disposable {
  const types = (['error', 'warning', 'hint'] as const).map((severity) => ({ severity, type: markType(severity) }));
  const mark = (editor: vscode.TextEditor): void => {
    const { document } = editor;
    if (!isDataDocument(document)) return;
    const problems = isListedOnText(document.uri) ? [] : reports.problemsOf(document.uri);
    for (const { severity, type } of types) {
      const marks = problems.flatMap((problem) =>
        problem.text && problem.severity === severity
          ? [{ range: visibleRange(document, toRange(problem.text.range)), hoverMessage: hoverOf(problem) }]
          : [],
      );
      editor.setDecorations(type, marks);
    }
  };
  return vscode.Disposable.from(
    ...types.map(({ type }) => type),
    vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach(mark)),
    reports.onDidChange((uri) =>
      vscode.window.visibleTextEditors.filter(({ document }) => isSameUri(document.uri, uri)).forEach(mark),
    ),
  );
}
