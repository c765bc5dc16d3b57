import { bytesOf, bytesPerValue, type Values, type ValueType } from '../../data/value-types';
import { swapBytes } from '../bytes/byte-order';
import { decodeText, encodeText } from '../bytes/text';

/** The first value is the highest bit of the first byte. */
export function unpackBits(bytes: Uint8Array, first: number, count: number): Uint8Array {
  const bits = new Uint8Array(count);
  for (let i = 0; i < count; i++) bits[i] = (bytes[(first + i) >> 3] >> (7 - ((first + i) & 7))) & 1;
  return bits;
}

function packBits(bits: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  for (let i = 0; i < bits.length; i++) if (bits[i]) bytes[i >> 3] |= 128 >> (i & 7);
  return bytes;
}

/** Each string ends with a zero byte. */
export function unpackStrings(bytes: Uint8Array): string[] {
  const strings: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const zero = bytes.indexOf(0, start);
    const end = zero < 0 ? bytes.length : zero;
    strings.push(decodeText(bytes.subarray(start, end)));
    start = end + 1;
  }
  return strings;
}

/** The bytes that a binary array stores for these values. */
export function packValues(values: Values, type: ValueType, isLittleEndian: boolean): Uint8Array {
  if (Array.isArray(values)) return encodeText(values.map((text) => `${text}\0`).join(''));
  const bytes = bytesOf(values);
  if (type === 'Bit') return packBits(bytes);
  return isLittleEndian ? bytes : swapBytes(bytes.slice(), bytesPerValue(type));
}
