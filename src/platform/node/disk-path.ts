import { readdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { FilePath, FileStat } from '../file-path';
import { FileSource } from './file-source';
import { pathAtRevision } from './git-path';

/** Told of every path that is looked at, so that a change there can be noticed. */
export type Observer = (path: string, isListed: boolean) => void;

export class DiskPath implements FilePath {
  readonly path: string;
  readonly name: string;

  constructor(
    path: string,
    private readonly observe?: Observer,
  ) {
    this.path = resolve(path);
    this.name = basename(this.path);
  }

  join(path: string): DiskPath {
    return new DiskPath(resolve(this.path, path), this.observe);
  }

  stat(): FileStat | undefined {
    this.observe?.(this.path, false);
    try {
      const stats = statSync(this.path);
      const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
      return { kind, size: stats.size, modified: stats.mtimeMs };
    } catch {
      return undefined;
    }
  }

  list(): string[] {
    this.observe?.(this.path, true);
    try {
      return readdirSync(this.path);
    } catch {
      return [];
    }
  }

  open(): FileSource {
    this.observe?.(this.path, false);
    return new FileSource(this.path);
  }

  atRevision(revision: string): FilePath {
    return pathAtRevision(this.path, revision);
  }
}
