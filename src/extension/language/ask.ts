import type * as vscode from 'vscode';
import { Cancelled, LensError } from '../../data/errors';
import type { ArgumentOf, Method, ResultOf } from '../../engine/worker-messages';
import type { DataFiles } from '../files/data-files';
import { LANGUAGES } from '../files/tabs';
import { fileOf, HEADER_SCHEME } from '../header/header-uri';

export const TEXT: vscode.DocumentFilter[] = LANGUAGES.map((language) => ({ language }));
export const HEADER: vscode.DocumentFilter = { scheme: HEADER_SCHEME };
export const TEXT_OR_HEADER: vscode.DocumentFilter[] = [...TEXT, HEADER];

export type Ask = <M extends Method>(
  document: vscode.TextDocument,
  method: M,
  argument: ArgumentOf<M>,
  token: vscode.CancellationToken,
) => Promise<ResultOf<M> | undefined>;

/** A file that cannot be read has no answers. Its editor says why. */
export function asker(files: DataFiles): Ask {
  return async <M extends Method>(
    document: vscode.TextDocument,
    method: M,
    argument: ArgumentOf<M>,
    token: vscode.CancellationToken,
  ): Promise<ResultOf<M> | undefined> => {
    try {
      return await files.use(fileOf(document.uri), (file) => file.request(method, argument, { token }));
    } catch (error) {
      if (error instanceof Cancelled || error instanceof LensError) return undefined;
      throw error;
    }
  };
}
