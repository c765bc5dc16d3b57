import * as vscode from 'vscode';
import type { Suggestion } from '../../engine/language/results';
import type { Ask } from './ask';
import { plainPosition } from './conversions';

const KINDS: Record<Suggestion['kind'], vscode.CompletionItemKind> = {
  element: vscode.CompletionItemKind.Struct,
  attribute: vscode.CompletionItemKind.Property,
  value: vscode.CompletionItemKind.EnumMember,
  keyword: vscode.CompletionItemKind.Keyword,
};

function toItem({ kind, label, snippet }: Suggestion, index: number, range: vscode.Range): vscode.CompletionItem {
  return {
    label,
    range,
    kind: KINDS[kind],
    insertText: snippet === undefined ? label : new vscode.SnippetString(snippet),
    sortText: String(index).padStart(4, '0'),
    command: kind === 'attribute' ? { title: 'Suggest values', command: 'editor.action.triggerSuggest' } : undefined,
  };
}

export function registerCompletion(ask: Ask): vscode.Disposable {
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position, token) {
      const cursor = { position: plainPosition(position), isLegacy: document.languageId === 'vtk-legacy' };
      const found = await ask(document, 'complete', cursor, token);
      if (!found) return undefined;
      const range = new vscode.Range(
        position.with({ character: Math.max(0, position.character - found.typed) }),
        position,
      );
      return found.suggestions.map((suggestion, index) => toItem(suggestion, index, range));
    },
  };
  return vscode.languages.registerCompletionItemProvider(['vtk-xml', 'vtk-legacy'], provider, '<', '/', '"');
}
