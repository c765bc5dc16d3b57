import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { follow, isIndex, type FileIndex, type Reference } from '../../formats/indexes/file-index';
import { isIndexName, MOST_BLOCKS, MOST_NESTED_INDEXES, TOO_MANY_BLOCKS } from '../../formats/indexes/kinds';
import { openDocument } from '../../formats/registry';
import type { FilePath } from '../../platform/file-path';
import { error, type Examination, type Finding } from '../check';

/** A parallel file is one block, whatever it lists. */
export function mayHoldBlocks(path: string): boolean {
  return isIndexName(path) && !/\.pvt.$/i.test(path);
}

/** None if it is no index, or cannot be read. */
export function referencesOf(place: FilePath, task: Task): readonly Reference[] {
  try {
    const document = openDocument(place.open(), task, { name: place.name, place });
    return isIndex(document) ? document.references : [];
  } catch (failure) {
    if (failure instanceof LensError) return [];
    throw failure;
  }
}

/** A few indexes that each list the next twice lead to very many blocks. These are counted, and not read. */
export function checkBlockCount({ document: { place, references }, task }: Examination<FileIndex>): Finding[] {
  if (!place) return [];
  const counts = new Map([[place.path, 0]]);
  const blocksIn = (file: FilePath, depth: number): number => {
    if (!counts.has(file.path) && depth <= MOST_NESTED_INDEXES) {
      task.report('Counting blocks', 0);
      // A cycle adds nothing.
      counts.set(file.path, 0);
      counts.set(file.path, largestStep(file, referencesOf(file, task), depth + 1));
    }
    return counts.get(file.path) ?? 0;
  };
  const largestStep = (index: FilePath, entries: readonly Reference[], depth: number): number => {
    const steps = new Map<number, number>();
    let [lasting, largest] = [0, 0];
    for (const { path, time } of entries) {
      const blocks = mayHoldBlocks(path) ? blocksIn(follow(index, path), depth) : 1;
      if (time === undefined) lasting += blocks;
      else largest = Math.max(largest, steps.set(time, (steps.get(time) ?? 0) + blocks).get(time)!);
    }
    return lasting + largest;
  };
  const isTooMany = largestStep(place, references, 1) > MOST_BLOCKS;
  return isTooMany ? [error('count', references[0].span, TOO_MANY_BLOCKS)] : [];
}
