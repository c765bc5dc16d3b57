import { buildCode, CODE_BYTES, entryOf, IS_END, IS_LITERAL, IS_RANGE, shortEntry } from './huffman';

/** The codes of the current block. The first is for literals and lengths. */
export const SYMBOL_CODE = memory.data(CODE_BYTES, 16);
export const DISTANCE_CODE = memory.data(CODE_BYTES, 16);

const END_SYMBOL: u32 = 256;
const SYMBOLS = memory.data(4 * 288, 4);
const DISTANCES = memory.data(4 * 32, 4);
const LENGTHS = memory.data(512);

for (let byte: u32 = 0; byte < END_SYMBOL; byte++) store<u32>(SYMBOLS + 4 * byte, entryOf(IS_LITERAL, byte, 0));
store<u32>(SYMBOLS + 4 * END_SYMBOL, entryOf(IS_END, 0, 0));
defineRanges(SYMBOLS + 4 * (END_SYMBOL + 1), 28, 3, 4);
store<u32>(SYMBOLS + 4 * 285, entryOf(IS_RANGE, 258, 0));
defineRanges(DISTANCES, 30, 1, 2);

/** Ranges that follow one another. After two groups of single values, each group has one more extra bit. */
function defineRanges(meanings: usize, count: i32, value: u32, inGroup: i32): void {
  for (let i = 0; i < count; i++) {
    const extraBits = max(0, i / inGroup - 1);
    store<u32>(meanings + 4 * i, entryOf(IS_RANGE, value, extraBits));
    value += 1 << extraBits;
  }
}

/** At least 57 bits, from a place that is counted in bits. */
export function bitsAt(place: usize): u64 {
  return load<u64>(place >> 3) >> (place & 7);
}

function buildBoth(symbols: usize, distances: usize): bool {
  return (
    buildCode(SYMBOL_CODE, LENGTHS, symbols, SYMBOLS, false) &&
    buildCode(DISTANCE_CODE, LENGTHS + symbols, distances, DISTANCES, true)
  );
}

export function useFixedCodes(): void {
  memory.fill(LENGTHS, 8, 288);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + 288, 5, 32);
  buildBoth(288, 32);
}

/** The three repeats come first, then 0, then the lengths from 8 outwards. */
function symbolInHeader(i: u32): u32 {
  if (i < 4) return (16 + i) % 19;
  return i & 1 ? 9 - (i >> 1) : 6 + (i >> 1);
}

/** Reads the codes that a block brings along. Returns the place after them, or 0. */
export function readCodes(place: usize): usize {
  const sizes = <u32>bitsAt(place);
  const symbols = 257 + (sizes & 31);
  const distances = 1 + ((sizes >> 5) & 31);
  if (symbols > 286 || distances > 30) return 0;
  place += 14;
  memory.fill(LENGTHS, 0, 19);
  for (let i: u32 = 0; i < 4 + ((sizes >> 10) & 15); i++, place += 3)
    store<u8>(LENGTHS + symbolInHeader(i), bitsAt(place) & 7);
  if (!buildCode(SYMBOL_CODE, LENGTHS, 19, SYMBOLS, false)) return 0;

  const end = LENGTHS + symbols + distances;
  for (let at = LENGTHS; at < end;) {
    const entry = shortEntry(SYMBOL_CODE, bitsAt(place));
    const symbol = entry >> 16;
    place += entry & 255;
    if (symbol < 16) {
      store<u8>(at++, symbol);
      continue;
    }
    const extraBits: u32 = symbol === 18 ? 7 : symbol - 14;
    const stop = at + (symbol === 18 ? 11 : 3) + ((<u32>bitsAt(place)) & ((1 << extraBits) - 1));
    place += extraBits;
    if (stop > end || (symbol === 16 && at === LENGTHS)) return 0;
    for (const length = symbol === 16 ? load<u8>(at - 1) : 0; at < stop; at++) store<u8>(at, length);
  }
  return buildBoth(symbols, distances) ? place : 0;
}
