import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { transcodeUtf16 } from '../../formats/bytes/utf16';
import type { FileIndex, Reference } from '../../formats/indexes/file-index';
import { isIndexName } from '../../formats/indexes/kinds';
import { openIndex } from '../../formats/registry';
import type { FilePath } from '../../platform/file-path';

export type Entry = Pick<Reference, 'path' | 'time'>;
/** None if the file is no index, or cannot be read. */
type EntriesOf = (place: FilePath) => readonly Entry[];

const KNOWN = new WeakMap<FileIndex, Map<string, readonly Entry[]>>();

function readEntries(place: FilePath, task: Task): Entry[] {
  try {
    const source = place.open();
    const index = openIndex(transcodeUtf16(source)?.source ?? source, task, { name: place.name, place });
    return index?.references.map(({ path, time }) => ({ path, time })) ?? [];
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

/**
 * Whether the files below an index are known by their content. Names are trusted elsewhere, so that a long run is not
 * opened file by file. An index with a misleading name is checked in its turn, and then finds what those above it miss.
 */
export function distrustsNames({ name }: FilePath): boolean {
  return !isIndexName(name);
}
