import { readBytes, type ByteSource } from '../../platform/byte-source';
import { dataViewOf, type ElementType } from '../arrays/element-types';
import type { Order } from '../arrays/variable';
import { decodeText } from '../bytes/text';

export const NPY_MAGIC = '\x93NUMPY';

export interface NpyHeader {
  /** Where the values start. */
  readonly end: number;
  /** NumPy's own name for the type, as it is written. */
  readonly descr: string;
  /** Absent for a type that cannot be read. */
  readonly type?: ElementType;
  /** Of one element in the file. */
  readonly width: number;
  readonly isLittleEndian: boolean;
  readonly order: Order;
  readonly shape: readonly number[];
}

const LONGEST_HEADER = 1 << 20;
/** Booleans are bytes, dates and durations are counts, and half precision is widened. */
const TYPES: Partial<Record<string, ElementType>> = {
  ...{ b1: 'UInt8', i1: 'Int8', i2: 'Int16', i4: 'Int32', i8: 'Int64', M8: 'Int64', m8: 'Int64' },
  ...{ u1: 'UInt8', u2: 'UInt16', u4: 'UInt32', u8: 'UInt64' },
  ...{ f2: 'Float32', f4: 'Float32', f8: 'Float64', c8: 'Complex64', c16: 'Complex128' },
};

export function readNpyHeader(source: ByteSource): NpyHeader | 'cut' | 'malformed' {
  const view = dataViewOf(readBytes(source, 0, 12));
  if (view.byteLength < 12) return 'cut';
  const [start, length] = view.getUint8(6) === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (length > LONGEST_HEADER) return 'malformed';
  if (start + length > source.size) return 'cut';
  const text = decodeText(readBytes(source, start, start + length));
  const descr = /['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|(\[))/.exec(text);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  const sizes = /['"]shape['"]\s*:\s*\(([\dL,\s]*)\)\s*,?\s*(?:['"]|\})/.exec(text);
  const shape = sizes?.[1].match(/\d+/g)?.map(Number) ?? [];
  if (!descr || !order || !sizes || shape.length > 64 || !shape.every(Number.isSafeInteger)) return 'malformed';
  const [, byteOrder, kind = '', size = '0'] = /^([<>|=]?)([a-zA-Z])(\d+)/.exec(descr[1] ?? '') ?? [];
  return {
    end: start + length,
    descr: descr[1] ?? 'structured',
    type: kind === 'S' || kind === 'U' ? 'String' : TYPES[kind + size],
    width: Number(size) * (kind === 'U' ? 4 : 1),
    isLittleEndian: byteOrder !== '>',
    order: order[1] === 'True' ? 'F' : 'C',
    shape,
  };
}
