import type { Task } from '../../data/task';
import { PatchedSource } from '../../formats/bytes/edits';
import { follow, isIndex, referenceTo } from '../../formats/indexes/file-index';
import { openDocument } from '../../formats/registry';
import { fetchedRootOf } from '../../platform/address';
import type { ByteSource } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';
import type { OpenFile } from '../open-file';

/** The bytes for a copy of a file at another place. An index in another folder must still lead to the same files. */
export function relocated(file: OpenFile, content: ByteSource, target: FilePath, task: Task): ByteSource {
  const { place } = file;
  const folder = target.join('..');
  if (!place || place.join('..').path === folder.path || !isIndex(file.diagnosis(task).document)) return content;
  // A copy out of git, say, is meant for the files that it will lie among.
  if (fetchedRootOf(place.path) !== fetchedRootOf(target.path)) return content;
  const index = openDocument(content, task, file);
  if (!isIndex(index)) return content;
  const edits = index.references
    .filter(({ path }) => follow(target, path).path !== follow(place, path).path)
    .map((reference) => index.setPath(reference, referenceTo(target, follow(place, reference.path))));
  return new PatchedSource(content, edits);
}
