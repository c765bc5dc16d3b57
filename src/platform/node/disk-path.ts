import { readdirSync, realpathSync, statSync } from 'node:fs';
import nativePaths, { type PlatformPath } from 'node:path';
import type { FilePath, FileStat, Observer } from '../file-path';
import { FileSource } from './file-source';
import { pathAtRevision } from './git-path';

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export class DiskPath implements FilePath {
  readonly path: string;
  readonly name: string;

  constructor(
    path: string,
    private readonly observe?: Observer,
    private readonly paths: PlatformPath = nativePaths,
  ) {
    this.path = paths.resolve(path);
    this.name = paths.basename(this.path);
  }

  join(path: string): DiskPath {
    const [{ root }, joined] = [this.paths.parse(this.path), this.paths.resolve(this.path, path)];
    // Paths are compared as text, and VS Code writes c: where a solver writes C:.
    const isSameRoot = joined.slice(0, root.length).toLowerCase() === root.toLowerCase();
    return new DiskPath(isSameRoot ? root + joined.slice(root.length) : joined, this.observe, this.paths);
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

  realPath(): string | undefined {
    return realPathOf(this.path);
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
