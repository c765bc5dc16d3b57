import * as vscode from 'vscode';
import type { Severity } from '../../diagnostics/problem';
import type { PlacedProblem, Placement } from '../../engine/language/results';
import { textTabOf } from '../files/tabs';
import { fileOf, headerOf, isHeader } from '../header/header-uri';
import { commandLink, toRange } from '../language/conversions';
import { opensInViewer } from '../viewer/default-editor';
import type { Reports } from './reports';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  hint: vscode.DiagnosticSeverity.Hint,
};

/**
 * A click on a problem opens its file in the default editor, and the viewer has no lines. So problems are listed under
 * the header view, unless the file's text is open and is what a click would show.
 */
export function isListedOnText(file: vscode.Uri): boolean {
  return textTabOf(file) !== undefined && !opensInViewer(file);
}

function toDiagnostic(problem: PlacedProblem, uri: vscode.Uri, { range, related }: Placement): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(toRange(range), problem.message, SEVERITIES[problem.severity]);
  diagnostic.source = 'VTK Lens';
  diagnostic.code = { value: problem.code, target: commandLink('vtkLens.explain', problem.code) };
  diagnostic.relatedInformation = related.map(
    (place) => new vscode.DiagnosticRelatedInformation(new vscode.Location(uri, toRange(place)), 'The same cause'),
  );
  return diagnostic;
}

/** Lists each problem once in the Problems panel. */
export function registerProblemList(reports: Reports): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('vtk-lens');
  const publish = (file: vscode.Uri): void => {
    const problems = reports.problemsOf(file);
    const isOnText = isListedOnText(file) && problems.every(({ text }) => text);
    const [listed, other] = isOnText ? [file, headerOf(file)] : [headerOf(file), file];
    const diagnostics = problems.map((problem) =>
      toDiagnostic(problem, listed, isOnText ? problem.text! : problem.header),
    );
    collection.set([
      [other, undefined],
      [listed, diagnostics.length > 0 ? diagnostics : undefined],
    ]);
  };
  return vscode.Disposable.from(
    collection,
    reports.onDidChange(publish),
    // Marks move along when a header view is reloaded, though they were placed for its new text.
    vscode.workspace.onDidChangeTextDocument(({ document: { uri } }) => isHeader(uri) && publish(fileOf(uri))),
    vscode.window.tabGroups.onDidChangeTabs(({ opened, closed }) => {
      for (const { input } of [...opened, ...closed])
        if (input instanceof vscode.TabInputText && reports.get(input.uri)) publish(input.uri);
    }),
  );
}
