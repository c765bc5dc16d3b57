import * as vscode from 'vscode';
import { withSeverities, type SeverityChoices } from '../../diagnostics/severities';
import type { PlacedProblem, Report } from '../../engine/language/results';

/** A file that is not open keeps its problems, but not its header. */
export type KeptReport = Omit<Report, 'header'> & Partial<Pick<Report, 'header'>>;

const SETTING = 'vtkLens.severity';

/** The latest report on each file that is open or has been checked. */
export class Reports implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  readonly onAnyChange: vscode.Event<void> = (listener) => this.onDidChange(() => void listener());
  private readonly entries = new Map<string, { readonly uri: vscode.Uri; readonly report: KeptReport }>();
  private readonly listener = vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration(SETTING)) for (const { uri } of this.entries.values()) this.changed.fire(uri);
  });

  get(uri: vscode.Uri): KeptReport | undefined {
    return this.entries.get(uri.toString())?.report;
  }

  /** With the severities that the user has chosen. */
  problemsOf(uri: vscode.Uri): PlacedProblem[] {
    const problems = this.get(uri)?.problems ?? [];
    if (problems.length === 0) return [];
    return withSeverities(
      problems,
      vscode.workspace.getConfiguration(undefined, uri).get<SeverityChoices>(SETTING) ?? {},
    );
  }

  set(uri: vscode.Uri, report: KeptReport | undefined): void {
    if (report) this.entries.set(uri.toString(), { uri, report });
    else if (!this.entries.delete(uri.toString())) return;
    this.changed.fire(uri);
  }

  dispose(): void {
    this.listener.dispose();
    this.changed.dispose();
  }
}
