import * as vscode from 'vscode';
import { viewOf } from '../header/header-uri';
import { TEXT_OR_HEADER, type Ask } from './ask';
import { plainPosition, toMarkdown, toRange } from './conversions';

export function registerHover(ask: Ask): vscode.Disposable {
  return vscode.languages.registerHoverProvider(TEXT_OR_HEADER, {
    async provideHover(document, position, token) {
      const hover = await ask(document, 'hover', { view: viewOf(document), position: plainPosition(position) }, token);
      return hover && new vscode.Hover(toMarkdown(hover), toRange(hover.range));
    },
  });
}
