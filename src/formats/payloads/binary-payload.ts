import { once, type Task } from '../../data/task';
import {
  bytesOf,
  bytesPerValue,
  isNumericType,
  type NumericValues,
  type Values,
  type ValueType,
} from '../../data/value-types';
import type { ByteSource, Span } from '../../platform/byte-source';
import { swapBytes } from '../bytes/byte-order';
import { decodeBinary, type Narrowing, type StoredValues, type Wanted } from '../fast/binary';
import { allocateResult } from '../fast/parts';
import { unpackedIfSmall } from '../fast/recent';
import { unpackBits, unpackStrings } from './packing';
import type { Payload } from './payload';

/** The bytes of an array's values, which may have to be decompressed first. */
export interface DecodedBytes {
  readonly size: number;
  readonly compressor?: string;
  /** The same bytes, if they can be had without waiting. */
  readonly plain?: ByteSource;
  /** Their compressed blocks, if the fast decoders know the kind. */
  readonly packed?: Pick<StoredValues, 'source' | 'packing'>;
  readInto(target: Uint8Array, position: number, task: Task): void | Promise<void>;
}

const BYTES_BETWEEN_REPORTS = 1 << 24;
/** Shorter reads are samples, which often come from the block that the last one decoded. */
export const LEAST_FAST_BYTES = 1 << 12;
const NARROWED_TYPES: readonly ValueType[] = ['Int32', 'Int64', 'UInt64'];

export function plainBytes(source: ByteSource): DecodedBytes {
  return {
    size: source.size,
    plain: source,
    readInto(target, position, task): void {
      for (let done = 0; done < target.length; done += BYTES_BETWEEN_REPORTS) {
        task.report('Reading', done / target.length);
        source.readInto(target.subarray(done, done + BYTES_BETWEEN_REPORTS), position + done);
      }
    },
  };
}

/** Values that are stored as the machine holds them. */
export class BinaryPayload implements Payload {
  readonly bytes: number;
  readonly compressor?: string;
  readonly plain?: ByteSource;
  private readonly strings = once(async (task) => unpackStrings(await this.readBytes(0, this.bytes, task)));

  constructor(
    readonly encoding: 'base64' | 'raw',
    readonly span: Span,
    private readonly decoded: DecodedBytes,
    readonly type: ValueType,
    readonly isLittleEndian: boolean,
  ) {
    this.bytes = decoded.size;
    this.compressor = decoded.compressor;
    this.plain = decoded.plain;
  }

  /** The same bytes, read as another type or in the other byte order. */
  as(type: ValueType, isLittleEndian = this.isLittleEndian): BinaryPayload {
    return new BinaryPayload(this.encoding, this.span, this.decoded, type, isLittleEndian);
  }

  async count(task: Task): Promise<number> {
    if (this.type === 'String') return (await this.strings(task)).length;
    return this.type === 'Bit' ? 8 * this.bytes : this.bytes / bytesPerValue(this.type);
  }

  async read(first: number, wanted: number, task: Task): Promise<Values> {
    const count = Math.max(0, Math.min(wanted, Math.floor(await this.count(task)) - first));
    if (this.type === 'String') return (await this.strings(task)).slice(first, first + count);
    if (this.type === 'Bit') {
      const bytes = await this.readBytes(Math.floor(first / 8), Math.ceil((first + count) / 8), task);
      return unpackBits(bytes, first % 8, count);
    }
    const width = bytesPerValue(this.type);
    const fast = this.readFast({ first, count }, task);
    if (fast) return fast;
    const values = allocateResult(this.type, count);
    await this.decoded.readInto(bytesOf(values), first * width, task);
    if (!this.isLittleEndian) swapBytes(bytesOf(values), width);
    return values;
  }

  narrowed(narrowing: Narrowing, lead: number, task: Task): NumericValues | undefined {
    if (!NARROWED_TYPES.includes(this.type)) return undefined;
    return this.readFast({ first: 0, count: Math.floor(this.bytes / bytesPerValue(this.type)), lead, narrowing }, task);
  }

  /** The values as the fast decoders take them, if they can. */
  get stored(): StoredValues | undefined {
    const { type, isLittleEndian, plain } = this;
    const { source = plain, packing } = this.decoded.packed ?? {};
    return source && isNumericType(type) ? { source, packing, type, isLittleEndian } : undefined;
  }

  private readFast(wanted: Wanted, task: Task): NumericValues | undefined {
    const { stored } = this;
    if (!stored || this.bytes < LEAST_FAST_BYTES) return undefined;
    const nearest = unpackedIfSmall(stored);
    if (nearest === stored && wanted.count * bytesPerValue(stored.type) < LEAST_FAST_BYTES) return undefined;
    return decodeBinary(nearest, wanted, task);
  }

  /** Decoded bytes in the file's own order. */
  async readBytes(start: number, end: number, task: Task): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, this.bytes) - start));
    await this.decoded.readInto(bytes, start, task);
    return bytes;
  }
}
