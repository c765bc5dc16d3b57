import type { ByteSource } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';
import { Library } from './library';

const READ_ONLY = 0;
/** Opens a file that its writer has opened for readers too. */
const READ_BESIDE_WRITER = 64;
/** Deep enough for links to lead a few folders up. */
const FOLDERS = '_/'.repeat(8);

let filesMade = 0;

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** An HDF5 file and those that it links to. It has no handle of its own, so it needs no closing. */
export class Hdf5File {
  private readonly folder = `/${filesMade++}/${FOLDERS}`;
  private readonly name: string;
  /** By their paths from this file's folder. */
  private readonly sources = new Map<string, ByteSource>();
  /** Its bytes, and those of the files that it has been found to link to. */
  size: number;

  constructor(
    source: ByteSource,
    private readonly place?: FilePath,
  ) {
    this.name = place?.name ?? 'unsaved';
    this.sources.set(this.name, source);
    this.size = source.size;
  }

  /** `bytes` is about how much the calls read. */
  use<T>(calls: (library: Library, id: bigint) => T, bytes = 0): Promise<T> {
    return Library.use(
      (library) => {
        const [open, release] = [(): bigint => this.open(library), (): void => this.unmount(library)];
        return calls(library, library.handleOf(this, open, release));
      },
      { bytes, fileBytes: this.size },
    );
  }

  /** Lets HDF5 see a file that a file in `folder` names. Gives its path, or nothing if there is no such file. */
  link(library: Library, folder: string, name: string): string | undefined {
    // Like HDF5, this looks beside the linking file for what was written under an absolute path.
    const written = /^([a-z]:)?[\\/]/i.test(name) ? name.replace(/.*[\\/]/, '') : name;
    const path = tidied(folder + written);
    if (this.sources.has(path)) return path;
    const place = this.place?.join(`../${path}`);
    const source = library.onDisk(() => (place?.stat()?.kind === 'file' ? place.open() : undefined));
    if (!source) return undefined;
    this.sources.set(path, source);
    this.size += source.size;
    library.mount(tidied(this.folder + path), source);
    return path;
  }

  private open(library: Library): bigint {
    for (const [path, source] of this.sources) library.mount(tidied(this.folder + path), source);
    const attempt = (mode: number): bigint => library.module.open(this.folder + this.name, mode, false, -1, -1);
    const plain = attempt(READ_ONLY);
    if (plain >= 0) return plain;
    const refusal = library.takeError();
    const id = /open for write/.test(refusal.reason) ? attempt(READ_BESIDE_WRITER) : -1n;
    if (id < 0) throw refusal;
    return id;
  }

  private unmount(library: Library): void {
    for (const path of this.sources.keys()) library.module.FS.unlink(tidied(this.folder + path));
  }
}

/** Without `.`, and without each `..` that a name before it undoes. */
function tidied(path: string): string {
  const names: string[] = [];
  for (const name of path.split(/\/+/)) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '.') names.push(name);
  }
  return names.join('/');
}
