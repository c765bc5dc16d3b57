import type { Task } from '../../data/task';
import { allocate, bytesPerValue, type NumericType, type ValuesOf } from '../../data/value-types';
import { allocateShared, isWorthSharing, LARGEST_COPY, runAlone, runParts, type Kernel } from '../../platform/threads';
import { PayloadError } from '../bytes/payload-error';
import { withDecoders, type Decoders } from './decoders';

export class Declined extends Error {}

/** Gives nothing if the job is left to plain code. */
export function unlessDeclined<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch (error) {
    if (error instanceof Declined || error instanceof PayloadError) return undefined;
    throw error;
  }
}

/** A kernel whose parts use the decoders, and say whether they could be done. */
export function decodingKernel<A extends object>(
  name: string,
  decode: (args: A, part: number, decoders: Decoders) => boolean,
): Kernel<A> {
  return {
    name,
    prepare: (args) => (part) => {
      if (!withDecoders((decoders) => decode(args, part, decoders))) throw new Declined();
    },
  };
}

/** Large arrays are shared, so that filters too can use them on all cores. */
export function allocateResult<T extends NumericType>(type: T, length: number): ValuesOf<T> {
  const isLarge = length * bytesPerValue(type) > LARGEST_COPY;
  return isLarge ? allocateShared(type, length) : (allocate(type, length) as ValuesOf<T>);
}

/** One job of decoding, on all cores if it is large. */
export class Parts {
  private readonly isShared: boolean;

  constructor(
    readonly count: number,
    bytes: number,
    private readonly task: Task,
    private readonly activity: string,
  ) {
    this.isShared = isWorthSharing(bytes);
  }

  /** An array that the parts can write to. */
  allocate<T extends NumericType>(type: T, length: number): ValuesOf<T> {
    return (this.isShared ? allocateShared : allocateResult)(type, length);
  }

  /** Returns whether every part could be done. */
  attempt<A extends object>(kernel: Kernel<A>, args: A): boolean {
    const run = this.isShared ? runParts : runAlone;
    return unlessDeclined(() => (run(kernel, args, this.count, this.task, this.activity), true)) ?? false;
  }
}
