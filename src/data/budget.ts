// The memory that the work on one file may take. Each thread has its own account.
import { formatSize } from './wording';

/** Less of a file than all. */
export interface Reduction {
  /** Grids keep one point in this many along each axis. */
  readonly stride?: number;
  /** Of the pieces or blocks that an index lists, only so many are read. */
  readonly pieces?: number;
}

/** Begins each note on a reduction. */
export const REDUCED = 'Reduced:';

export const isOfReduction = (note: string): boolean => note.startsWith(REDUCED);

/** Why a job is not done, and a way to read the file under which it should fit. */
export interface Refusal {
  readonly message: string;
  readonly offer?: Reduction;
}

/** A job would not fit. No reader takes this for a fault of the file, so it is no `LensError`. */
export class TooLarge extends Error {
  constructor(
    subject: string,
    readonly needed: number,
    readonly budget: number,
    /** Where the thrower knows what would fit. An empty one means that nothing helps. */
    readonly offer?: Reduction,
  ) {
    super(`${subject} needs about ${formatSize(needed)} of memory, and the budget is ${formatSize(budget)}.`);
  }
}

/** Something that is kept only to save work. */
export interface Keepsake {
  /** Lets go of it. */
  release(): void;
}

interface Entry {
  readonly keepsake: WeakRef<Keepsake>;
  bytes: number;
}

/** Smaller things are not worth an entry. */
const LEAST_COUNTED_BYTES = 1 << 16;

class Budget {
  /** The most that one job may need, and that may be kept. */
  bytes = Infinity;
  /** A process that does one job and ends has no use for an account of what it keeps. */
  evicts = false;
  /** Told before memory is taken, so that other threads can make room. */
  onRequire?: (bytes: number) => void;
  keptBytes = 0;
  /** Least recently used first. What its owner has dropped is not held here either. */
  private readonly order = new Set<Entry>();
  private readonly entries = new WeakMap<Keepsake, Entry>();
  private readonly collected = new FinalizationRegistry<Entry>((entry) => this.strike(entry));

  /** Refuses what cannot fit, and makes room for what can. */
  require(bytes: number, subject: string, offer?: Reduction): void {
    if (bytes > this.bytes) throw new TooLarge(subject, bytes, this.bytes, offer);
    this.evict(this.bytes - bytes);
    this.onRequire?.(bytes);
  }

  /** Counts a keepsake as the most recently used, at its new size if there is one. */
  use(keepsake: Keepsake, bytes?: number): void {
    const known = this.entries.get(keepsake);
    if (!known && (!this.evicts || (bytes ?? 0) < LEAST_COUNTED_BYTES)) return;
    const entry = known ?? { keepsake: new WeakRef(keepsake), bytes: 0 };
    if (!known) this.collected.register(keepsake, entry);
    this.entries.set(keepsake, entry);
    this.strike(entry);
    entry.bytes = bytes ?? entry.bytes;
    this.evict(this.bytes - entry.bytes);
    this.order.add(entry);
    this.keptBytes += entry.bytes;
  }

  /** For what its owner has let go of. */
  forget(keepsake: Keepsake): void {
    const entry = this.entries.get(keepsake);
    if (entry) this.strike(entry);
  }

  private evict(allowed: number): void {
    for (const entry of this.order) {
      if (this.keptBytes <= allowed) return;
      this.strike(entry);
      entry.keepsake.deref()?.release();
    }
  }

  private strike(entry: Entry): void {
    if (this.order.delete(entry)) this.keptBytes -= entry.bytes;
  }
}

export const BUDGET = new Budget();
