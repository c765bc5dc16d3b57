import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UNWATCHED } from '../../data/task';
import { digestOf } from '../../engine/runs/reading';
import { areCurrent } from '../../engine/runs/stamps';
import { encodeText } from '../../formats/bytes/text';
import { memorySource } from '../../platform/byte-source';
import { DiskPath } from '../../platform/node/disk-path';
import { fileError } from '../../platform/node/file-errors';
import { removeFile, writeAtomically } from '../../platform/node/write-file';
import type { Rank } from './launcher';

/** What a rank leaves once all its files are written. */
export interface Receipt<Entry> {
  readonly job?: string;
  /** A digest of the list of work, which all ranks must have seen alike. */
  readonly plan: string;
  /** The other files that it read, and those that it wrote, as they were then. */
  readonly stamps: readonly [path: string, stamp: string][];
  readonly entries: readonly Entry[];
  /** No two attempts have the same. */
  readonly token: string;
}

export type Progress<Entry> =
  /** This rank is to write the index. */
  | { readonly state: 'last'; readonly entries: Entry[] }
  /** Another rank is, or will be. */
  | { readonly state: 'early' }
  /** All ranks of the launch are done, but not on the same input. */
  | { readonly state: 'changed' };

/** How ranks learn of each other's work through the folder of their output. None ever waits. */
export class Receipts<Entry> {
  private readonly folder: string;

  constructor(
    outputFolder: string,
    private readonly rank: Rank,
  ) {
    this.folder = join(outputFolder, '.ranks');
  }

  /** To be called before the rank touches its files. */
  withdraw(): void {
    removeFile(this.pathOf(this.rank.number));
  }

  submit(work: Pick<Receipt<Entry>, 'plan' | 'stamps' | 'entries'>): Progress<Entry> {
    const { number, size, job } = this.rank;
    const own: Receipt<Entry> = { ...work, job, token: crypto.randomUUID() };
    writeAtomically(this.pathOf(number), memorySource(encodeText(JSON.stringify(own))), UNWATCHED, true);
    // The list spares all but the last ranks from reading any receipt.
    const names = readdirSync(this.folder);
    if (names.filter((name) => name.endsWith('.json')).length < size) return { state: 'early' };
    const receipts: Receipt<Entry>[] = [];
    for (let other = 0; other < size; other++) {
      const receipt = this.read(other);
      if (!receipt || receipt.job !== job) return { state: 'early' };
      receipts.push(receipt);
    }
    const here = new DiskPath(this.folder);
    if (!receipts.every(({ plan, stamps }) => plan === work.plan && areCurrent(new Map(stamps), here)))
      return { state: job === undefined ? 'early' : 'changed' };
    const claim = `${digestOf(receipts.map(({ token }) => token))}.joined`;
    if (!isFirstToCreate(join(this.folder, claim))) return { state: 'early' };
    for (const old of names) if (old.endsWith('.joined')) removeFile(join(this.folder, old));
    return { state: 'last', entries: receipts.flatMap(({ entries }) => entries) };
  }

  private pathOf(number: number): string {
    return join(this.folder, `${number}.json`);
  }

  private read(number: number): Receipt<Entry> | undefined {
    try {
      return JSON.parse(readFileSync(this.pathOf(number), 'utf8')) as Receipt<Entry>;
    } catch (error) {
      if (error instanceof SyntaxError || (error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw fileError(error, 'read', this.pathOf(number));
    }
  }
}

/** Of ranks that finish together, only one succeeds. */
function isFirstToCreate(path: string): boolean {
  try {
    writeFileSync(path, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw fileError(error, 'write', path);
  }
}
