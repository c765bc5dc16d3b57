import type { Module } from '*/hdf5_util.js';
import { withinTime } from '#time-limit';
import { LensError } from '../../data/errors';
import type { ByteSource } from '../../platform/byte-source';
import { withinGrowth } from './growth';
import { Patience } from './patience';

/** HDF5 refused a call. */
export class Hdf5Error extends LensError {
  /** A clause in HDF5's own words. */
  constructor(readonly reason: string) {
    super(`The HDF5 file cannot be read: ${reason}.`);
  }
}

/** HDF5 loops for ever on some damage. */
export class EndlessCall extends Hdf5Error {
  constructor() {
    super('HDF5 does not come to an end with it');
  }
}

/** The clock has broken a call off. */
class Late extends Error {}

/** What a call has to deal with. */
export interface Workload {
  /** About how much it gives. */
  readonly bytes: number;
  readonly fileBytes: number;
}

const INPUT_OUTPUT_ERROR = 29;
const DEVICES = ['null', 'random', 'stderr', 'stdin', 'stdout', 'tty', 'tty1', 'urandom'];
/** Each open file holds a few megabytes of cache. */
const MOST_OPEN_FILES = 4;

const [GROWTH_FOR_A_CALL, GROWTH_FOR_A_BYTE] = [128 << 20, 8];

let current: Promise<Library> | undefined;

/** Processor time in milliseconds, many times what a sound call takes. A small file can give much, but only by unpacking. */
function allowanceFor({ bytes, fileBytes }: Workload): number {
  const [given, stored] = [bytes / 1e6, fileBytes / 1e6];
  return Math.min(600 + 15 * given + 2000 * stored, 15_000 + 2000 * given);
}

/** The last line of HDF5's first stack of errors is the nearest to the cause. */
function reasonIn(log: readonly string[]): string {
  const stack = log.join('\n').split('HDF5-DIAG')[1] ?? '';
  return [...stack.matchAll(/#\d+: .*?\(\): (.*)/g)].at(-1)?.[1].replace(/\.$/, '') ?? 'its structure makes no sense';
}

/** One instance of the HDF5 library, whose file system holds nothing but the sources that are mounted in it. */
export class Library {
  /** The handles of open files by their owners, oldest first. */
  private readonly handles = new Map<object, { readonly id: bigint; readonly release: () => void }>();
  private diskFailure?: unknown;
  /** Milliseconds on the disk in the current call. One that is broken off there leaves `waitingSince` set. */
  private waited = 0;
  private waitingSince?: number;
  private isRetired = false;

  private constructor(
    readonly module: Module,
    private readonly log: string[],
  ) {}

  /** The build turns this import into a bundle of its own, which no other kind of file loads. */
  private static async create(): Promise<Library> {
    const { default: instantiate } = await import('../../../node_modules/h5wasm/dist/esm/hdf5_util.js');
    const log: string[] = [];
    const module = await instantiate({ noInitialRun: true, printErr: (line) => log.push(line) });
    // A dataset may name any file as its storage, and these lead to the process's own input and output.
    for (const device of DEVICES) module.FS.unlink(`/dev/${device}`);
    return new Library(module, log);
  }

  /** Runs calls into the library, and throws if it reports an error in any of them. They may be run more than once. */
  static async use<T>(calls: (library: Library) => T, workload: Workload): Promise<T> {
    const patience = new Patience(allowanceFor(workload));
    for (;;) {
      const library = await (current ??= Library.create());
      if (library.isRetired) continue;
      const start = performance.now();
      try {
        return library.guard(calls, workload.bytes, patience.limit);
      } catch (error) {
        if (!(error instanceof Late)) throw error;
        const now = performance.now();
        const waited = library.waited + now - (library.waitingSince ?? now);
        if (!patience.allowsAnotherTry(now - start - waited, waited)) throw new EndlessCall();
      }
    }
  }

  /** Runs a part of a call that goes to the disk. Neither its time nor its failure is held against the file. */
  onDisk<T>(access: () => T): T {
    const start = (this.waitingSince = performance.now());
    try {
      return access();
    } catch (error) {
      this.diskFailure = error;
      throw error;
    } finally {
      this.waited += performance.now() - start;
      this.waitingSince = undefined;
    }
  }

  /** Makes a source a file that is read by ranges. */
  mount(path: string, source: ByteSource): void {
    const { FS } = this.module;
    FS.mkdirTree(path.slice(0, path.lastIndexOf('/')));
    const node = FS.create(path);
    node.usedBytes = source.size;
    node.stream_ops = {
      ...node.stream_ops,
      read: (_stream, heap, offset, length, position): number => {
        const count = Math.max(0, Math.min(length, source.size - position));
        try {
          if (count > 0) this.onDisk(() => source.readInto(new Uint8Array(heap.buffer, offset, count), position));
          return count;
        } catch {
          throw new FS.ErrnoError(INPUT_OUTPUT_ERROR);
        }
      },
    };
  }

  /** The handle of an owner's file, which `open` gives anew if it was closed to make room. */
  handleOf(owner: object, open: () => bigint, release: () => void): bigint {
    const handle = this.handles.get(owner) ?? { id: open(), release };
    this.handles.delete(owner);
    this.handles.set(owner, handle);
    if (this.handles.size > MOST_OPEN_FILES) this.close(this.handles.keys().next().value!);
    return handle.id;
  }

  close(owner: object): void {
    const handle = this.handles.get(owner);
    if (!handle) return;
    this.handles.delete(owner);
    this.module.close_file(handle.id);
    handle.release();
  }

  get hasError(): boolean {
    return this.log.length > 0;
  }

  /** Throws what the library has reported so far. Its wrappers go on after an error, with values that mean nothing. */
  check(): void {
    if (this.hasError) throw new Hdf5Error(reasonIn(this.log));
  }

  /** Forgets what the library has reported, after a call that is allowed to fail. */
  takeError(): Hdf5Error {
    return new Hdf5Error(reasonIn(this.log.splice(0)));
  }

  private guard<T>(calls: (library: Library) => T, bytes: number, milliseconds: number): T {
    this.waited = 0;
    try {
      const late = (): Error => new Late();
      const result = withinGrowth(GROWTH_FOR_A_CALL + GROWTH_FOR_A_BYTE * bytes, () =>
        withinTime(milliseconds, () => calls(this), late),
      );
      this.check();
      return result;
    } catch (error) {
      // A call that broke off leaves handles open, and may have left the memory in any state.
      this.isRetired = true;
      current = undefined;
      throw (
        this.diskFailure ??
        (error instanceof LensError || error instanceof Late ? error : new Hdf5Error(reasonIn(this.log)))
      );
    }
  }
}
