import { baseNameOf, withForwardSlashes } from '../../formats/indexes/file-index';
import type { FilePath } from '../../platform/file-path';
import { nearestName } from '../../data/nearest-name';
import { groupsByKey } from '../check';

/** Where a file that an index names may really be, and how the two paths came to differ. */
export interface Guess {
  readonly path: string;
  readonly cause: string;
  /** A name with other letters may be another quantity's. */
  readonly isDoubtful?: boolean;
}

const MOST_SUBFOLDERS = 200;
const MOST_COMPARED_NAMES = 200;

/** Without case, blanks, or the zeros that pad a number. Those after a decimal point count. */
function plain(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/\s+/g, '')
    .replace(/(?<!\d|\d\.)0+(?=\d)/g, '');
}

function numbersIn(name: string): string {
  return (plain(name).match(/\d+/g) ?? []).join();
}

function differ(written: string, meant: string): boolean {
  const letters = (path: string): string => plain(path).replace(/\P{L}/gu, '');
  return letters(written) !== letters(meant);
}

/** Looks for files around one folder, which it lists only once. */
export class PathGuesser {
  private readonly listings = new Map<string, Record<'byPlainName' | 'byNumbers', Map<string, string[]>>>();
  private subfolders?: string[];

  constructor(private readonly folder: FilePath) {}

  /** Nothing, unless exactly one file fits. */
  guess(written: string): Guess | undefined {
    const path = withForwardSlashes(written);
    const parts = path.split('/').filter(Boolean);
    const respelt = path.startsWith('/') ? undefined : this.respell(parts);
    if (respelt) return { path: respelt, cause: spellingCause(path, respelt), isDoubtful: differ(path, respelt) };
    for (let skipped = 1; skipped < parts.length; skipped++) {
      const tail = this.respell(parts.slice(skipped));
      const cause = /^(\/|[a-z]:)/i.test(path)
        ? 'An absolute path breaks when the files move'
        : "The path must start from the index's folder, not from where the program ran";
      if (tail) return { path: tail, cause, isDoubtful: differ(parts.slice(skipped).join('/'), tail) };
    }
    const name = baseNameOf(path).trim();
    const elsewhere = [`../${path}`, `../${name}`, ...this.foldersBelow().map((below) => `${below}/${name}`)];
    const found = [...new Set(elsewhere)].filter((candidate) => this.isFile(candidate));
    return found.length === 1 ? { path: found[0], cause: "The path must start from the index's folder" } : undefined;
  }

  private isFile(path: string): boolean {
    return this.folder.join(path).stat()?.kind === 'file';
  }

  private foldersBelow(): string[] {
    return (this.subfolders ??= this.folder
      .list()
      .filter((name) => !/\.[a-z]{3,6}$/i.test(name))
      .slice(0, MOST_SUBFOLDERS)
      .filter((name) => this.folder.join(name).stat()?.kind === 'folder'));
  }

  /** Another number is another step or rank, never a slip. */
  private nameMeant(folder: string, written: string): string | undefined {
    if (written === '.' || written === '..') return written;
    if (!this.listings.has(folder)) {
      const names = this.folder.join(folder).list();
      this.listings.set(folder, { byPlainName: groupsByKey(names, plain), byNumbers: groupsByKey(names, numbersIn) });
    }
    const { byPlainName, byNumbers } = this.listings.get(folder)!;
    const alike = byPlainName.get(plain(written)) ?? [];
    if (alike.length > 0) return alike.includes(written) ? written : alike.length === 1 ? alike[0] : undefined;
    const ending = /\.[^.]*$/.exec(written)?.[0] ?? '';
    const rivals = byNumbers.get(numbersIn(written)) ?? [];
    const stems = rivals
      .filter((name) => name.endsWith(ending))
      .map((name) => name.slice(0, -ending.length || undefined));
    if (stems.length > MOST_COMPARED_NAMES) return undefined;
    const stem = nearestName(written.slice(0, -ending.length || undefined), stems);
    return stem && stem + ending;
  }

  private respell(parts: readonly string[]): string | undefined {
    const meant: string[] = [];
    for (const part of parts) {
      const name = this.nameMeant(meant.join('/') || '.', part);
      if (name === undefined) return undefined;
      meant.push(name);
    }
    return this.isFile(meant.join('/')) ? meant.join('/') : undefined;
  }
}

function spellingCause(written: string, meant: string): string {
  if (written.toLowerCase() === meant.toLowerCase()) return 'The names differ in case';
  if (/\s/.test(written) && plain(written) === plain(meant))
    return 'The path holds blanks: in Fortran, write it with trim(), and its number with a format such as I0 or I4.4';
  return plain(written) === plain(meant) ? 'The numbers are padded differently' : 'The names differ slightly';
}
