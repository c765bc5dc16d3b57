import * as vscode from 'vscode';
import { cellFaultOf } from '../../data/cells/cell-fault';
import type { PlacedProblem, RepairScope } from '../../engine/language/results';
import { editFor } from '../commands/repair';
import { fileOf, viewOf } from '../header/header-uri';
import type { Reports } from '../problems/reports';
import { HEADER, TEXT, TEXT_OR_HEADER, type Ask } from './ask';
import { toRange } from './conversions';

const FIX_ALL = vscode.CodeActionKind.SourceFixAll.append('vtkLens');

function repairCommand(title: string, file: vscode.Uri, problem?: PlacedProblem): vscode.Command {
  const scope: RepairScope = problem && { code: problem.code, byte: problem.byte };
  return { title, command: 'vtkLens.repair', arguments: [file, scope] };
}

function showCellsCommands(file: vscode.Uri, problem: PlacedProblem): vscode.Command[] {
  const fault = cellFaultOf(problem);
  return fault ? [{ title: `Show the ${fault} cells`, command: 'vtkLens.showCells', arguments: [file, fault] }] : [];
}

function quickFix(command: vscode.Command, isPreferred: boolean): vscode.CodeAction {
  return { title: command.title, kind: vscode.CodeActionKind.QuickFix, command, isPreferred };
}

function repairable(reports: Reports, file: vscode.Uri): PlacedProblem[] {
  return reports.problemsOf(file).filter(({ repairTitle }) => repairTitle);
}

function quickFixes(reports: Reports, document: vscode.TextDocument, at: vscode.Range): vscode.CodeAction[] {
  const file = fileOf(document.uri);
  const all = repairable(reports, file);
  const here = reports.problemsOf(file).filter((problem) => {
    const range = problem[viewOf(document)]?.range;
    return range && range.start.line <= at.end.line && at.start.line <= range.end.line;
  });
  const fixes = here
    .filter(({ repairTitle }) => repairTitle)
    .map((problem) => quickFix(repairCommand(problem.repairTitle!, file, problem), true));
  const others = [
    ...(fixes.length > 0 && all.length > 1 ? [repairCommand(`Repair all ${all.length} problems`, file)] : []),
    ...here.flatMap((problem) => showCellsCommands(file, problem)),
  ];
  return [...fixes, ...others.map((command) => quickFix(command, false))];
}

/** Repairs as quick fixes, as a fix-all action, and as links in the header view, which is read-only and has no bulb. */
export function registerFixes(ask: Ask, reports: Reports): vscode.Disposable {
  const fixAll: vscode.CodeActionProvider = {
    async provideCodeActions(document, _range, { only }, token) {
      if (!only?.intersects(FIX_ALL)) return undefined;
      // This may run on each save, so it only ever edits, and never writes a copy.
      const change = await ask(document, 'repairText', undefined, token);
      const edit = change && editFor(document, change);
      return edit && [{ title: 'Repair all problems', kind: FIX_ALL, edit }];
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(
      TEXT_OR_HEADER,
      { provideCodeActions: (document, range) => quickFixes(reports, document, range) },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    vscode.languages.registerCodeActionsProvider(TEXT, fixAll, { providedCodeActionKinds: [FIX_ALL] }),
    vscode.languages.registerCodeLensProvider(HEADER, {
      onDidChangeCodeLenses: reports.onAnyChange,
      provideCodeLenses: ({ uri }) =>
        reports.problemsOf(fileOf(uri)).flatMap((problem) => {
          const title = problem.repairTitle && `Repair: ${problem.repairTitle.replaceAll('$(', '$ (')}`;
          const commands = title
            ? [repairCommand(title, fileOf(uri), problem)]
            : showCellsCommands(fileOf(uri), problem);
          return commands.map((command) => new vscode.CodeLens(toRange(problem.header.range), command));
        }),
    }),
  );
}
