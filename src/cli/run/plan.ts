import type { Save } from '../../engine/export';
import { encodeText } from '../../formats/bytes/text';
import { memorySource } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';
import { writeAtomically } from '../../platform/node/write-file';

export interface Destination {
  readonly index: FilePath;
  /** Beside the index. */
  readonly folder: string;
  readonly save: Save;
}

/** What an index needs to know of an item that was written. It is plain JSON. */
export interface Entry {
  readonly number: number;
}

/** Work that falls into items, whose files an index joins. */
export interface Plan<E extends Entry = Entry> {
  readonly noun: string;
  /** A name for each, which is the same in every process. */
  readonly items: readonly string[];
  write(item: number, destination: Destination): Promise<E>;
  indexText(entries: readonly E[], index: FilePath): string;
}

export function writeIndex<E extends Entry>(plan: Plan<E>, entries: readonly E[], index: FilePath): void {
  const text = plan.indexText(
    [...entries].sort((a, b) => a.number - b.number),
    index,
  );
  writeAtomically(index.path, memorySource(encodeText(text)));
}
