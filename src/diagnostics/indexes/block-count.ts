import { follow, type FileIndex } from '../../formats/indexes/file-index';
import {
  isIndexName,
  mayHoldBlocks,
  MOST_BLOCKS,
  MOST_NESTED_INDEXES,
  TOO_MANY_BLOCKS,
} from '../../formats/indexes/kinds';
import type { FilePath } from '../../platform/file-path';
import { error, type Examination, type Finding } from '../check';
import { distrustsNames, entriesReader, type Entry } from './nested';

/** A few indexes that each list the next twice lead to very many blocks. These are counted, and not read. */
export function checkBlockCount({ document, task }: Examination<FileIndex>): Finding[] {
  const [{ place, references }, entriesOf] = [document, entriesReader(document, task)];
  if (!place) return [];
  const mayNest = (index: FilePath, path: string): boolean =>
    isIndexName(path) ? mayHoldBlocks(path) : distrustsNames(place) && entriesOf(follow(index, path)).length > 0;
  const counts = new Map([[place.path, 0]]);
  const blocksIn = (file: FilePath, depth: number): number => {
    if (!counts.has(file.path) && depth <= MOST_NESTED_INDEXES) {
      task.report('Counting blocks', 0);
      // A cycle adds nothing.
      counts.set(file.path, 0);
      counts.set(file.path, largestStep(file, entriesOf(file), depth + 1));
    }
    return counts.get(file.path) ?? 0;
  };
  const largestStep = (index: FilePath, entries: readonly Entry[], depth: number): number => {
    const steps = new Map<number, number>();
    let [lasting, largest] = [0, 0];
    for (const { path, time } of entries) {
      const blocks = mayNest(index, path) ? blocksIn(follow(index, path), depth) : 1;
      if (time === undefined) lasting += blocks;
      else largest = Math.max(largest, steps.set(time, (steps.get(time) ?? 0) + blocks).get(time)!);
    }
    return lasting + largest;
  };
  const isTooMany = largestStep(place, references, 1) > MOST_BLOCKS;
  return isTooMany ? [error('count', references[0].span, TOO_MANY_BLOCKS)] : [];
}
