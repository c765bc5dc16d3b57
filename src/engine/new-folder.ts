import { LensError } from '../data/errors';
import { stemOf } from '../formats/indexes/file-index';
import type { FilePath } from '../platform/file-path';

export function requireFolderOf(target: FilePath): void {
  if (target.join('..').stat()?.kind !== 'folder')
    throw new LensError(`Cannot write ${target.path}: there is no such file or folder.`);
}

/** A name beside an index that nothing has yet. Its files go there, so that no file but the index is ever replaced. */
export function newFolderFor(index: FilePath): string {
  requireFolderOf(index);
  const stem = stemOf(index.name);
  let folder = stem;
  for (let number = 2; index.join(`../${folder}`).stat(); number++) folder = `${stem}-${number}`;
  return folder;
}
