import { readdirSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { UNWATCHED } from '../data/task';
import type { OpenFile } from '../engine/open-file';
import { isIndexName } from '../formats/indexes/kinds';
import { isDataFileName } from '../formats/registry';
import { withFile } from './input';
import { shareOf, type Rank } from './ranks/launcher';

const SKIPPED_FOLDERS = /^(\.|node_modules$)/;

/** Links to folders are not followed, so no cycle is possible. */
function dataFilesIn(path: string): string[] {
  try {
    const entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      if (entry.isDirectory()) return SKIPPED_FOLDERS.test(entry.name) ? [] : dataFilesIn(join(path, entry.name));
      return isDataFileName(entry.name) ? [join(path, entry.name)] : [];
    });
  } catch {
    // It is a file, or else opening it will say what is wrong.
    return [path];
  }
}

/** The files to check, each once. Those that an index lists join the end. */
export class FileQueue {
  private readonly known = new Set<string>();
  private queue: string[] = [];

  constructor(paths: readonly string[]) {
    for (const path of paths.flatMap(dataFilesIn)) this.add(path);
  }

  /** It grows while it is gone through. */
  get files(): readonly string[] {
    return this.queue;
  }

  addListed(path: string, file: OpenFile): void {
    for (const listed of file.listedFiles(UNWATCHED)) this.add(isAbsolute(path) ? listed : relative('.', listed));
  }

  /** Every rank reads the indexes' lists, so that all deal out the same files. An index is one rank's to check. */
  async keepShareOf(rank: Rank): Promise<void> {
    for (const path of this.queue) {
      const list = async (file: OpenFile): Promise<void> => {
        await file.problems('layout', UNWATCHED);
        this.addListed(path, file);
      };
      // The rank that gets an unreadable index says so.
      if (isIndexName(path)) await withFile(path, list).catch(() => undefined);
    }
    this.queue = shareOf(this.queue, rank);
  }

  private add(path: string): void {
    if (this.known.has(resolve(path))) return;
    this.known.add(resolve(path));
    this.queue.push(path);
  }
}
