import * as vscode from 'vscode';
import { messageOf } from '../../data/errors';
import { printable } from '../../data/wording';
import type { Errand, ErrandResult } from '../../platform/fetched/errands';
import { isReadOnly, uriOf } from './addresses';

const MOST_AT_ONCE = 16;

const REASONS: Partial<Record<string, string>> = {
  FileNotFound: 'there is no such file or folder',
  FileNotADirectory: 'a part of the path is not a folder',
  FileIsADirectory: 'it is a folder',
  NoPermissions: 'permission is denied',
};

async function attempt(errand: Errand): Promise<ErrandResult> {
  const [{ fs }, uri] = [vscode.workspace, uriOf(errand.path)];
  switch (errand.kind) {
    case 'stat': {
      const { type, size, mtime } = await fs.stat(uri);
      const kind = type & vscode.FileType.File ? 'file' : type & vscode.FileType.Directory ? 'folder' : 'other';
      return { stat: { kind, size: size || 0, modified: mtime } };
    }
    case 'list':
      return { names: (await fs.readDirectory(uri)).map(([name]) => name) };
    case 'read':
      return { bytes: await fs.readFile(uri) };
    case 'write':
      if (isReadOnly(uri)) return { failure: 'the file system is read-only' };
      await fs.writeFile(uri, errand.bytes);
      return {};
  }
}

function failureOf(error: unknown): ErrandResult {
  const reason = error instanceof vscode.FileSystemError ? REASONS[error.code] : undefined;
  return { failure: reason ?? printable(messageOf(error), 300).replace(/\.$/, '') };
}

/** Does a worker's errands in the editor's file systems, for as long as their results are wanted. */
export async function runErrands(errands: readonly Errand[], isWanted: () => boolean): Promise<ErrandResult[]> {
  const results: ErrandResult[] = [];
  while (results.length < errands.length && isWanted()) {
    const batch = errands.slice(results.length, results.length + MOST_AT_ONCE);
    results.push(...(await Promise.all(batch.map((errand) => attempt(errand).catch(failureOf)))));
  }
  return results;
}
