import type { Module } from '*/hdf5_util.js';
import { withinTime } from '#time-limit';
import { LensError } from '../../data/errors';
import type { ByteSource } from '../../platform/byte-source';
import { withinGrowth } from './growth';

/** HDF5 refused a call. */
export class Hdf5Error extends LensError {
  /** A clause in HDF5's own words. */
  constructor(readonly reason: string) {
    super(`The HDF5 file cannot be read: ${reason}.`);
  }
}

const INPUT_OUTPUT_ERROR = 29;
const DEVICES = ['null', 'random', 'stderr', 'stdin', 'stdout', 'tty', 'tty1', 'urandom'];
/** Each open file holds a few megabytes of cache. */
const MOST_OPEN_FILES = 4;
/** HDF5 loops for ever on some damage. A sound call takes a small part of this, even on a slow disk. */
const SECONDS_FOR_A_CALL = 15;
const SECONDS_FOR_A_MEGABYTE = 2;
const [GROWTH_FOR_A_CALL, GROWTH_FOR_A_BYTE] = [128 << 20, 8];

let current: Promise<Library> | undefined;

/** The last line of HDF5's first stack of errors is the nearest to the cause. */
function reasonIn(log: readonly string[]): string {
  const stack = log.join('\n').split('HDF5-DIAG')[1] ?? '';
  return [...stack.matchAll(/#\d+: .*?\(\): (.*)/g)].at(-1)?.[1].replace(/\.$/, '') ?? 'its structure makes no sense';
}

/** One instance of the HDF5 library, whose file system holds nothing but the sources that are mounted in it. */
export class Library {
  /** The handles of open files by their owners, oldest first. */
  private readonly handles = new Map<object, { readonly id: bigint; readonly release: () => void }>();
  private sourceFailure?: unknown;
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

  /** Runs calls into the library, and throws if it reports an error in any of them. They read about `bytes`. */
  static async use<T>(calls: (library: Library) => T, bytes: number): Promise<T> {
    for (;;) {
      const library = await (current ??= Library.create());
      if (!library.isRetired) return library.guard(calls, bytes);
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
          if (count > 0) source.readInto(new Uint8Array(heap.buffer, offset, count), position);
          return count;
        } catch (error) {
          this.sourceFailure = error;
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

  private guard<T>(calls: (library: Library) => T, bytes: number): T {
    const seconds = SECONDS_FOR_A_CALL + (SECONDS_FOR_A_MEGABYTE * bytes) / 1e6;
    try {
      const late = (): Error => new Hdf5Error(`no answer within ${Math.round(seconds)} seconds`);
      const result = withinGrowth(GROWTH_FOR_A_CALL + GROWTH_FOR_A_BYTE * bytes, () =>
        withinTime(1000 * seconds, () => calls(this), late),
      );
      this.check();
      return result;
    } catch (error) {
      // A call that broke off leaves handles open, and may have left the memory in any state.
      this.isRetired = true;
      current = undefined;
      throw this.sourceFailure ?? (error instanceof LensError ? error : new Hdf5Error(reasonIn(this.log)));
    }
  }
}
