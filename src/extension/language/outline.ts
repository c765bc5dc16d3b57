import * as vscode from 'vscode';
import { printable } from '../../data/wording';
import type { OutlineItem } from '../../engine/language/results';
import { viewOf } from '../header/header-uri';
import { TEXT_OR_HEADER, type Ask } from './ask';
import { toRange } from './conversions';

const SYMBOL_KINDS: Record<OutlineItem['kind'], vscode.SymbolKind> = {
  dataset: vscode.SymbolKind.Class,
  piece: vscode.SymbolKind.Package,
  section: vscode.SymbolKind.Namespace,
  array: vscode.SymbolKind.Array,
};

function toSymbol({ kind, name, detail, range, heading, children }: OutlineItem): vscode.DocumentSymbol {
  const nested = children.map(toSymbol);
  // VS Code refuses a blank name, and a part that is not within its whole.
  const whole = nested.reduce((all, child) => all.union(child.range), toRange(range).union(toRange(heading)));
  const symbol = new vscode.DocumentSymbol(
    printable(name).trim() || '""',
    detail,
    SYMBOL_KINDS[kind],
    whole,
    toRange(heading),
  );
  symbol.children = nested;
  return symbol;
}

function foldsOf(document: vscode.TextDocument, { range, heading, children }: OutlineItem): vscode.FoldingRange[] {
  const end = document.validatePosition(toRange(range).end);
  const lastLine = document.getText(new vscode.Range(end.line, 0, end.line, Math.min(200, end.character)));
  // A closing tag on a line of its own stays in sight.
  const last = /^\s*(<\/|$)/.test(lastLine) ? end.line - 1 : end.line;
  const own = last > heading.end.line ? [new vscode.FoldingRange(heading.end.line, last)] : [];
  return [...own, ...children.flatMap((child) => foldsOf(document, child))];
}

export function registerOutline(ask: Ask): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerDocumentSymbolProvider(
      TEXT_OR_HEADER,
      {
        provideDocumentSymbols: async (document, token) =>
          (await ask(document, 'outline', viewOf(document), token))?.map(toSymbol),
      },
      { label: 'VTK Lens' },
    ),
    vscode.languages.registerFoldingRangeProvider(TEXT_OR_HEADER, {
      provideFoldingRanges: async (document, _context, token) =>
        (await ask(document, 'outline', viewOf(document), token))?.flatMap((item) => foldsOf(document, item)),
    }),
  );
}
