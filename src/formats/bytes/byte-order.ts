import { readBytes, type ByteSource } from '../../platform/byte-source';

/** Reverses each value in place. Typed arrays are taken to be little-endian, as on every platform of VS Code. */
export function swapBytes(bytes: Uint8Array, width: number): Uint8Array {
  if (width === 1) return bytes;
  for (let start = 0; start + width <= bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
  return bytes;
}

/** The form of the unsigned integers that give lengths. */
export interface WordFormat {
  readonly wordBytes: 4 | 8;
  readonly isLittleEndian: boolean;
}

export const WORD_FORMATS: readonly WordFormat[] = ([4, 8] as const).flatMap((wordBytes) =>
  [true, false].map((isLittleEndian) => ({ wordBytes, isLittleEndian })),
);

/** As many of `count` words as the source has. */
export function readWords(source: ByteSource, position: number, count: number, format: WordFormat): number[] {
  const { wordBytes, isLittleEndian } = format;
  const view = new DataView(readBytes(source, position, position + count * wordBytes).buffer);
  return Array.from({ length: Math.floor(view.byteLength / wordBytes) }, (_, i) =>
    wordBytes === 4 ? view.getUint32(4 * i, isLittleEndian) : Number(view.getBigUint64(8 * i, isLittleEndian)),
  );
}

export function encodeWords(words: readonly number[], { wordBytes, isLittleEndian }: WordFormat): Uint8Array {
  const typed = wordBytes === 4 ? Uint32Array.from(words) : BigUint64Array.from(words, BigInt);
  const bytes = new Uint8Array(typed.buffer);
  return isLittleEndian ? bytes : swapBytes(bytes, wordBytes);
}
