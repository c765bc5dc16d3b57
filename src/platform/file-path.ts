import type { Reduction } from '../data/budget';
import { LensError } from '../data/errors';
import { windowsRootOf } from './address';
import type { ByteSource } from './byte-source';

export interface FileStat {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
}

/** Told of every path that is looked at, so that a change there can be noticed. */
export type Observer = (path: string, isListed: boolean) => void;

/** A place in a file system, where there may be a file, a folder or nothing. */
export interface FilePath {
  /** An address: on a disk, the absolute path as the system writes it. */
  readonly path: string;
  readonly name: string;
  /** Follows a path with forward slashes from here. `..` leads to the folder that holds this place. */
  join(path: string): FilePath;
  stat(): FileStat | undefined;
  /** The names in a folder; none if it cannot be read. */
  list(): string[];
  /** Throws a `LensError` unless there is a regular file that can be read. */
  open(): ByteSource;
  /** This place as a git commit has it. It waits for git, so it is for workers and the command line. */
  atRevision?(revision: string): FilePath;
  /** In an untrusted workspace, the only folders that can be reached from here. Elsewhere there seems to be nothing. */
  readonly roots?: readonly string[];
  /** A clause that says why this place is not looked at, if it is not. */
  refusal?(): string | undefined;
  /** Its path with every symbolic link followed, if it exists. */
  realPath?(): string | undefined;
}

/** How the user wants a file read. All but `reduction` is for files of bare arrays. */
export interface ReadingChoices {
  /** The array whose grid is the dataset. By default, the largest. */
  readonly array?: string;
  /** A layout file's text, or Fortran source. It takes the place of any layout file beside the data. */
  readonly layout?: { readonly name: string; readonly text: string };
  readonly reduction?: Reduction;
}

/** Where a file's bytes come from. Text that was never saved has no place. */
export interface Origin {
  readonly name: string;
  readonly place?: FilePath;
  readonly choices?: ReadingChoices;
}

/** Where a path that a file names leads. Two leading slashes would reach for another network share on Windows. */
export function resolveLocally(folder: FilePath, path: string): FilePath {
  const [written, root] = [path.replaceAll('\\', '/'), windowsRootOf(folder.path)];
  const isOnSameRoot = root !== undefined && written.toLowerCase().startsWith(`${root.toLowerCase()}/`);
  return folder.join(isOnSameRoot ? written : written.replace(/^\/{2,}/, '/'));
}

/** Nothing for a place that cannot be read. */
export function sourceIfAny(place: FilePath): ByteSource | undefined {
  try {
    return place.open();
  } catch (error) {
    if (error instanceof LensError) return undefined;
    throw error;
  }
}
