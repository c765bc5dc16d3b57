import type { Task } from '../../data/task';
import { bytesOf, bytesPerValue, type NumericType, type NumericValues } from '../../data/value-types';
import { uncheckedSource, type ByteSource } from '../../platform/byte-source';
import { noteHighestId } from './highest-ids';
import { INPUT, OUTPUT, PART_BYTES, ROOM, type Decoders } from './decoders';
import { decodingKernel, Parts } from './parts';

/** Compressed blocks, which all but the last decode to `fullSize` bytes. */
export interface Packing {
  readonly routine: 'inflate' | 'decodeLz4';
  readonly fullSize: number;
  readonly decodedSize: number;
  /** Where each block starts in the source, and last where they end. */
  readonly starts: Float64Array;
}

export interface StoredValues {
  readonly source: ByteSource;
  readonly packing?: Packing;
  readonly type: NumericType;
  readonly isLittleEndian: boolean;
}

/** Integers of 32 or 64 bits can be narrowed as they are read: to ids, or further to cell types. */
export type Narrowing = 'Int32' | 'UInt8';

export interface Wanted {
  readonly first: number;
  readonly count: number;
  /** How many zeros to put before the values. */
  readonly lead?: number;
  readonly narrowing?: Narrowing;
}

interface Job extends StoredValues {
  /** The decoded bytes that are wanted. */
  readonly start: number;
  readonly end: number;
  /** Parts are counted from here, where a block starts. */
  readonly origin: number;
  readonly partBytes: number;
  readonly narrowing?: Narrowing;
  readonly target: Uint8Array;
  /** Of each part's ids. */
  readonly highest: Uint32Array;
}

/** Decodes the blocks that hold the bytes from `start`, where one begins, to `end`. */
export function unpack(decoders: Decoders, source: ByteSource, packing: Packing, start: number, end: number): boolean {
  const { routine, fullSize, decodedSize, starts } = packing;
  const [first, last] = [start / fullSize, Math.ceil(end / fullSize)];
  if (starts[last] - starts[first] > ROOM) return false;
  decoders.load(INPUT, source, starts[first], starts[last]);
  const decode = decoders.run[routine];
  for (let block = first; block < last; block++) {
    const [from, to] = [INPUT + starts[block] - starts[first], OUTPUT + (block - first) * fullSize];
    const size = Math.min(fullSize, decodedSize - block * fullSize);
    if (!decode(from, starts[block + 1] - starts[block], to, size)) return false;
  }
  return true;
}

function decodePart(job: Job, part: number, decoders: Decoders): boolean {
  const { source, packing, narrowing } = job;
  const { run } = decoders;
  const partStart = job.origin + part * job.partBytes;
  const [start, end] = [Math.max(job.start, partStart), Math.min(job.end, partStart + job.partBytes)];
  const width = bytesPerValue(job.type);
  const scale = bytesPerValue(narrowing ?? job.type) / width;
  const target = job.target.subarray((start - job.start) * scale, (end - job.start) * scale);
  const isSwapped = !job.isLittleEndian && width > 1;
  if (!packing && !isSwapped && !narrowing) {
    source.readInto(target, start);
    return true;
  }
  const [at, count] = [OUTPUT + start - partStart, (end - start) / width];
  if (!packing) decoders.load(at, source, start, end);
  else if (!unpack(decoders, source, packing, partStart, end)) return false;
  if (isSwapped) run.swapBytes(at, end - start, width);
  if (narrowing && width === 8) run.narrowToIds(at, count, at);
  if (narrowing === 'Int32') job.highest[part] = run.highestId(at, count);
  if (narrowing === 'UInt8') run.narrowToBytes(at, count, at);
  decoders.unload(at, target);
  return true;
}

export const BINARY_KERNEL = decodingKernel('binary', decodePart);

/** Gives nothing if the values are left to the plain reader. */
export function decodeBinary(
  stored: StoredValues,
  { first, count, lead = 0, narrowing }: Wanted,
  task: Task,
): NumericValues | undefined {
  const width = bytesPerValue(stored.type);
  const unit = stored.packing?.fullSize ?? width;
  if (unit > ROOM || unit % width !== 0) return undefined;
  const [start, end] = [first * width, (first + count) * width];
  const [origin, partBytes] = [start - (start % unit), unit * Math.ceil(PART_BYTES / unit)];
  const activity = stored.packing ? 'Decompressing' : 'Reading';
  const parts = new Parts(Math.ceil((end - origin) / partBytes), end - start, task, activity);
  const values = parts.allocate(narrowing ?? stored.type, lead + count);
  const [target, highest] = [bytesOf(values.subarray(lead)), parts.allocate('UInt32', parts.count)];
  // Whether a file has changed is looked at once, at the end. Other sources may have only some bytes from a file.
  const source = parts.count > 2 && stored.source.recipe ? uncheckedSource(stored.source) : stored.source;
  const { packing, type, isLittleEndian } = stored;
  const job = { source, packing, type, isLittleEndian, start, end, origin, partBytes, narrowing, target, highest };
  if (!parts.attempt(BINARY_KERNEL, job)) return undefined;
  if (source !== stored.source)
    stored.source.readInto(new Uint8Array(1), stored.packing?.starts[origin / unit] ?? start);
  if (narrowing === 'Int32') noteHighestId(values, highest);
  return values;
}
