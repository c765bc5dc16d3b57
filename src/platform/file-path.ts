import type { ByteSource } from './byte-source';

export interface FileStat {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
}

/** A place in a file system, where there may be a file, a folder or nothing. */
export interface FilePath {
  /** Absolute, as the system writes it. */
  readonly path: string;
  readonly name: string;
  /** Follows a path with forward slashes from here. `..` leads to the folder that holds this place. */
  join(path: string): FilePath;
  stat(): FileStat | undefined;
  /** The names in a folder; none if it cannot be read. */
  list(): string[];
  /** Throws a `LensError` unless there is a regular file that can be read. */
  open(): ByteSource;
}

/** Where a file's bytes come from. Text that was never saved has no place. */
export interface Origin {
  readonly name: string;
  readonly place?: FilePath;
}
