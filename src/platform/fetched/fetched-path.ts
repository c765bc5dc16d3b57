import { fetchedRootOf } from '../address';
import { memorySource, type ByteSource } from '../byte-source';
import type { FilePath, FileStat, Observer } from '../file-path';
import type { FetchedFiles } from './fetched-files';

/** A place in one of the editor's file systems. No path leads from it to another scheme or authority. */
export class FetchedPath implements FilePath {
  readonly path: string;
  readonly name: string;
  private readonly root: string;

  constructor(
    address: string,
    private readonly files: FetchedFiles,
    private readonly observe?: Observer,
  ) {
    this.root = fetchedRootOf(address)!;
    const names: string[] = [];
    for (const name of address.slice(this.root.length).split('/')) {
      if (name === '..') names.pop();
      else if (name !== '' && name !== '.') names.push(name);
    }
    this.path = `${this.root}/${names.join('/')}`;
    this.name = names.at(-1) ?? '';
  }

  join(path: string): FetchedPath {
    const start = path.startsWith(`${this.root}/`) ? '' : path.startsWith('/') ? this.root : `${this.path}/`;
    return new FetchedPath(start + path, this.files, this.observe);
  }

  stat(): FileStat | undefined {
    this.observe?.(this.path, false);
    return this.files.stat(this.path);
  }

  list(): string[] {
    this.observe?.(this.path, true);
    return this.files.list(this.path);
  }

  open(): ByteSource {
    this.observe?.(this.path, false);
    return memorySource(this.files.read(this.path));
  }
}
