import { BATCH } from './corner-bits';

const ONES = 0x01010101;

function mapBatch(words: Int32Array, first: number, ifClear: number, ifSet: number): void {
  for (let i = first, end = Math.min(words.length, first + BATCH); i < end; i++)
    words[i] = Math.imul(words[i] ^ ONES, ifClear) | Math.imul(words[i], ifSet);
}

/** Puts one of two bytes in the place of each 0 and 1, four at a time. The flags must start their buffer. */
export function mapFlags(flags: Uint8Array, ifClear: number, ifSet: number): Uint8Array {
  const words = new Int32Array(flags.buffer, 0, Math.floor(flags.length / 4));
  for (let first = 0; first < words.length; first += BATCH) mapBatch(words, first, ifClear, ifSet);
  for (let i = 4 * words.length; i < flags.length; i++) flags[i] = flags[i] ? ifSet : ifClear;
  return flags;
}
