import * as vscode from 'vscode';
import { uriOf } from '../files/addresses';
import { nameOf } from '../files/data-file';
import { viewOf } from '../header/header-uri';
import { TEXT_OR_HEADER, type Ask } from './ask';
import { toRange } from './conversions';

/** Makes each path in an index a link to its file. */
export function registerLinks(ask: Ask): vscode.Disposable {
  return vscode.languages.registerDocumentLinkProvider(TEXT_OR_HEADER, {
    provideDocumentLinks: async (document, token) =>
      (await ask(document, 'links', viewOf(document), token))?.map(({ range, path }) => {
        const target = uriOf(path);
        return { range: toRange(range), target, tooltip: `Open ${nameOf(target)}` };
      }),
  });
}
