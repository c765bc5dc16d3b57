import { LensError } from '../data/errors';
import { stemOf } from '../formats/indexes/file-index';
import type { FilePath } from '../platform/file-path';
import type { Save } from './export';

export function requireFolderOf(target: FilePath): void {
  const refusal = target.join('..').refusal?.();
  if (refusal) throw new LensError(`Cannot write ${target.path}: it ${refusal}.`);
  if (target.join('..').stat()?.kind !== 'folder')
    throw new LensError(`Cannot write ${target.path}: there is no such file or folder.`);
}

/** A name beside an index that nothing has yet. Its files go there, so that no file but the index is ever replaced. */
export function newFolderFor(index: FilePath): string {
  requireFolderOf(index);
  const stem = stemOf(index.name);
  let folder = stem;
  const taken = new Set(index.join('..').list());
  for (let number = 2; taken.has(folder) || index.join(`../${folder}`).stat(); number++) folder = `${stem}-${number}`;
  return folder;
}

/** Runs a job that writes an index and its files. If it fails or is cancelled, none of them is left. */
export async function inNewFolder<T>(
  index: FilePath,
  save: Save,
  job: (folder: string, save: Save) => Promise<T>,
): Promise<T> {
  const folder = newFolderFor(index);
  const begun: string[] = [];
  try {
    return await job(folder, (path, content, task, makesFolder) => {
      if (path !== index.path) begun.push(path);
      save(path, content, task, makesFolder);
    });
  } catch (error) {
    save.discard?.(begun, index.join('..').path);
    throw error;
  }
}
