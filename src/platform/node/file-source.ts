import { closeSync, constants, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { LensError } from '../../data/errors';
import type { ByteSource, Recipe } from '../byte-source';
import { FileChanged } from '../file-changed';
import { fileError } from './file-errors';

const LARGEST_READ = 1 << 30;
const MOST_HANDLES = 16;

/** Oldest first. One job may read thousands of pieces before the thread is idle. */
const openSources = new Set<FileSource>();

/** A file on disk. Its handle is let go as soon as the thread is idle, so that a solver can overwrite the file. */
export class FileSource implements ByteSource {
  readonly size: number;
  readonly recipe: Recipe;
  private readonly modified: number;
  private handle?: number;

  /** With `state`, it is the file as another thread found it. */
  constructor(
    private readonly path: string,
    state?: Pick<Stats, 'size' | 'mtimeMs'>,
  ) {
    const { size, mtimeMs } = state ?? this.stat();
    this.size = size;
    this.modified = mtimeMs;
    this.recipe = { kind: 'file', path, size, mtimeMs };
  }

  readInto(target: Uint8Array, position: number, isUnchecked = false): void {
    const handle = this.handle ?? this.open();
    for (let done = 0; done < target.length;) {
      const length = Math.min(LARGEST_READ, target.length - done);
      const count = this.attempt(() => readSync(handle, target, done, length, position + done));
      if (count === 0) throw new FileChanged();
      done += count;
    }
    if (isUnchecked) return;
    // What is added at the end does no harm. Any other write may have come between two reads.
    const { size, mtimeMs } = this.attempt(() => fstatSync(handle));
    if (mtimeMs !== this.modified && size <= this.size) throw new FileChanged();
  }

  close(): void {
    if (this.handle !== undefined) closeSync(this.handle);
    this.handle = undefined;
    openSources.delete(this);
  }

  private stat(): Stats {
    const stats = this.attempt(() => statSync(this.path));
    if (stats.isFile()) return stats;
    throw new LensError(`${this.path} is ${stats.isDirectory() ? 'a folder' : 'a device or a pipe'}, not a file.`);
  }

  private open(): number {
    if (openSources.size >= MOST_HANDLES) openSources.values().next().value!.close();
    // Opening would wait for ever if a pipe had taken the file's place.
    const handle = this.attempt(() => openSync(this.path, constants.O_RDONLY | constants.O_NONBLOCK));
    if (!this.isUnchanged(fstatSync(handle))) {
      closeSync(handle);
      throw new FileChanged();
    }
    openSources.add(this);
    setTimeout(() => this.close()).unref();
    return (this.handle = handle);
  }

  private isUnchanged(stats: Stats): boolean {
    return stats.size === this.size && stats.mtimeMs === this.modified;
  }

  private attempt<T>(operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw fileError(error, 'read', this.path);
    }
  }
}
