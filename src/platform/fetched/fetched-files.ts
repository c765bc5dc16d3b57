import { Cancelled, LensError } from '../../data/errors';
import { Lacking } from '../../data/lacking';
import type { Task } from '../../data/task';
import { formatSize, quoted } from '../../data/wording';
import { readBytes, type ByteSource } from '../byte-source';
import type { FileStat } from '../file-path';
import { requireFitsWhole, type Errand, type ErrandResult, type RunErrands } from './errands';

const MOST_BYTES_FOR_A_JOB = 1e9;
const MOST_BYTES_BETWEEN_JOBS = 200e6;

const nameIn = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/**
 * What a worker knows of the editor's file systems. Readers cannot wait, so a look at anything else throws `Lacking`;
 * `complete` then has it fetched, and runs the job again.
 */
export class FetchedFiles {
  private readonly known = {
    stat: new Map<string, ErrandResult>(),
    list: new Map<string, ErrandResult>(),
    /** Least recently used first. */
    read: new Map<string, ErrandResult>(),
  };
  private readonly wanted = new Map<string, Errand & { readonly kind: 'stat' | 'list' | 'read' }>();
  /** Nothing is written before the job has succeeded. */
  private readonly unwritten = new Map<string, Uint8Array>();

  stat(path: string): FileStat | undefined {
    const bytes = this.unwritten.get(path);
    return bytes ? { kind: 'file', size: bytes.length, modified: 0 } : this.look('stat', path).stat;
  }

  list(path: string): string[] {
    return [...(this.look('list', path).names ?? [])];
  }

  read(path: string): Uint8Array {
    if (this.unwritten.has(path)) return this.unwritten.get(path)!;
    const { stat, failure: absence } = this.look('stat', path);
    if (stat?.kind === 'file') requireFitsWhole(nameIn(path), stat.size, 'read');
    const { bytes, failure } = stat?.kind === 'file' ? this.look('read', path) : { failure: absence, bytes: undefined };
    if (!bytes) throw new LensError(`Cannot read ${quoted(nameIn(path))}: ${failure ?? 'it is not a file'}.`);
    return bytes;
  }

  write(path: string, content: ByteSource): void {
    requireFitsWhole(nameIn(path), content.size, 'written');
    this.unwritten.set(path, readBytes(content));
  }

  /** For when the files may have changed. */
  forget(): void {
    for (const results of Object.values(this.known)) results.clear();
  }

  /** `startAfresh` must drop all that the job has cached. It is called if the job went on despite a lack. */
  async complete<T>(job: () => T | Promise<T>, run: RunErrands, task: Task, startAfresh: () => void): Promise<T> {
    try {
      for (let room = MOST_BYTES_FOR_A_JOB; ; room -= await this.fetchWanted(run, room, task)) {
        this.unwritten.clear();
        const [outcome] = await Promise.allSettled([Promise.resolve().then(job)]);
        if (this.wanted.size === 0) {
          if (outcome.status === 'rejected') throw outcome.reason;
          await this.flush(run);
          return outcome.value;
        }
        const reason: unknown = outcome.status === 'rejected' && outcome.reason;
        if (reason instanceof Cancelled) throw reason;
        if (!(reason instanceof Lacking)) startAfresh();
      }
    } catch (error) {
      // The cause may pass, as a lost connection does, and the user may try again.
      for (const [path, { failure }] of error instanceof LensError ? this.known.stat : [])
        if (failure) this.known.stat.delete(path);
      throw error;
    } finally {
      this.wanted.clear();
      this.unwritten.clear();
      this.trim();
    }
  }

  private look(kind: keyof typeof this.known, path: string): ErrandResult {
    const result = this.known[kind].get(path);
    if (!result) {
      this.wanted.set(`${kind} ${path}`, { kind, path });
      throw new Lacking();
    }
    this.known[kind].delete(path);
    this.known[kind].set(path, result);
    return result;
  }

  /** Gives the number of bytes. */
  private async fetchWanted(run: RunErrands, room: number, task: Task): Promise<number> {
    task.report('Fetching files', 0);
    const errands = [...this.wanted.values()];
    this.wanted.clear();
    const bytes = errands.reduce((sum, { kind, path }) => sum + (kind === 'read' ? this.stat(path)!.size : 0), 0);
    if (bytes > room)
      throw new LensError(
        `This needs more than ${formatSize(MOST_BYTES_FOR_A_JOB)} of files, which here can only be read whole. Use desktop VS Code or the command line, with the files on a disk.`,
      );
    const results = await run(errands);
    results.forEach((result, index) => this.known[errands[index].kind].set(errands[index].path, result));
    if (results.length < errands.length) throw new Cancelled();
    return bytes;
  }

  /** One by one, since an index must not be written if its pieces could not be. */
  private async flush(run: RunErrands): Promise<void> {
    if (this.unwritten.size > 0) this.forget();
    for (const [path, bytes] of this.unwritten) {
      const result = (await run([{ kind: 'write', path, bytes }])).at(0);
      if (!result) throw new Cancelled();
      if (result.failure) throw new LensError(`Cannot write ${quoted(nameIn(path))}: ${result.failure}.`);
    }
  }

  private trim(): void {
    let kept = 0;
    for (const [path, { bytes }] of [...this.known.read].reverse())
      if (!bytes || (kept += bytes.length) > MOST_BYTES_BETWEEN_JOBS) this.known.read.delete(path);
  }
}
