import type { Task } from '../../data/task';
import { allocate, type NumericType, type ValuesOf } from '../../data/value-types';
import type { ReusedArray } from '../../platform/reused-array';
import { allocateShared, isWorthSharing, runAlone, runParts, type Kernel } from '../../platform/threads';

/** The cells or points in one part of a job. */
export const PART = 1 << 15;

export function partsFor(count: number): number {
  return Math.ceil(count / PART);
}

/** What parts have listed, each at the start of its own `share` of the items. */
export function joinedParts(items: Int32Array, counts: Int32Array, share: number): Int32Array {
  const joined = new Int32Array(counts.reduce((sum, count) => sum + count, 0));
  for (let part = 0, at = 0; part < counts.length; at += counts[part++])
    joined.set(items.subarray(part * share, part * share + counts[part]), at);
  return joined;
}

/** The threads for a job that goes through so many bytes: all for a large one, else only this one. */
export class Crew {
  private readonly isShared: boolean;

  constructor(
    bytes: number,
    private readonly task: Task,
    private readonly activity: string,
  ) {
    this.isShared = isWorthSharing(bytes);
  }

  /** Whatever a kernel writes to must come from here. */
  allocate<T extends NumericType>(type: T, length: number): ValuesOf<T> {
    return this.isShared ? allocateShared(type, length) : (allocate(type, length) as ValuesOf<T>);
  }

  /** As `allocate`, but it may hold anything, and serves only until the next call with the same array. */
  borrow<T extends NumericType>(reused: ReusedArray<T>, length: number): ValuesOf<T> {
    return this.isShared ? reused.take(length) : this.allocate(reused.type, length);
  }

  /** The bytes themselves, or a copy that all can read. */
  share(own: Uint8Array): Uint8Array {
    if (!this.isShared || !(own.buffer instanceof ArrayBuffer)) return own;
    const copy = this.allocate('UInt8', own.length);
    copy.set(own);
    return copy;
  }

  run<A extends object>(kernel: Kernel<A>, args: A, parts: number): void {
    (this.isShared ? runParts : runAlone)(kernel, args, parts, this.task, this.activity);
  }
}
