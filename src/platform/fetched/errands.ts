import { LensError } from '../../data/errors';
import { formatSize, quoted } from '../../data/wording';
import type { FileStat } from '../file-path';

/** What a worker asks the editor to do in a file system that only the editor can reach. */
export type Errand =
  | { readonly kind: 'stat' | 'list' | 'read'; readonly path: string }
  | { readonly kind: 'write'; readonly path: string; readonly bytes: Uint8Array };

export interface ErrandResult {
  readonly stat?: FileStat;
  readonly names?: readonly string[];
  readonly bytes?: Uint8Array;
  /** Why it could not be done, as a clause. */
  readonly failure?: string;
}

/** Gives the results in order; too few of them if the job was cancelled meanwhile. */
export type RunErrands = (errands: readonly Errand[]) => Promise<readonly ErrandResult[]>;

export const LARGEST_WHOLE_FILE = 500e6;

/** The editor's file systems have no ranged reads or writes. */
export function requireFitsWhole(name: string, size: number, verb: 'read' | 'written'): void {
  if (size <= LARGEST_WHOLE_FILE) return;
  throw new LensError(
    `${quoted(name)} has ${formatSize(size)}. Here a file can only be ${verb} whole, up to ${formatSize(LARGEST_WHOLE_FILE)}. Use desktop VS Code or the command line, with the file on a disk.`,
  );
}
