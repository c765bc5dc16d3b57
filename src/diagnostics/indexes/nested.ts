import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { isIndex, type FileIndex, type Reference } from '../../formats/indexes/file-index';
import { openDocument } from '../../formats/registry';
import type { FilePath } from '../../platform/file-path';

export type Entry = Pick<Reference, 'path' | 'time'>;
/** None if the file is no index, or cannot be read. */
export type EntriesOf = (place: FilePath) => readonly Entry[];

const KNOWN = new WeakMap<FileIndex, Map<string, readonly Entry[]>>();

function readEntries(place: FilePath, task: Task): Entry[] {
  try {
    const document = openDocument(place.open(), task, { name: place.name, place });
    return isIndex(document) ? document.references.map(({ path, time }) => ({ path, time })) : [];
  } catch (failure) {
    if (failure instanceof LensError) return [];
    throw failure;
  }
}

/** Reads each index below one index once, for all of its checks. */
export function entriesReader(outer: FileIndex, task: Task): EntriesOf {
  const known = KNOWN.get(outer) ?? new Map<string, readonly Entry[]>();
  KNOWN.set(outer, known);
  return (place) => known.get(place.path) ?? known.set(place.path, readEntries(place, task)).get(place.path)!;
}
