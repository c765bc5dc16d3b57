// An entry of a table has, from its lowest byte up: the bits that it uses in all, those of the code alone with the
// flags, and in two bytes its value.
export const IS_LITERAL: u32 = 1 << 15;
export const IS_RANGE: u32 = 1 << 14;
export const IS_END: u32 = 1 << 13;

export const TABLE_BITS = 10;
const LONGEST_CODE = 15;
const MOST_SYMBOLS = 288;

// A code is a table for its short words, then the number of words of each length, then all entries in order.
const COUNTS = 4 << TABLE_BITS;
const SORTED = COUNTS + 4 * (LONGEST_CODE + 1);
export const CODE_BYTES = SORTED + 4 * MOST_SYMBOLS;

const PLACES = memory.data(4 * (LONGEST_CODE + 1), 4);

export function entryOf(flag: u32, value: u32, extraBits: u32): u32 {
  return (value << 16) | flag | extraBits;
}

/** Builds a code from the length of each symbol's word. Deflate lets one that has at most one word have gaps. */
export function buildCode(code: usize, lengths: usize, symbols: usize, meanings: usize, mayBeSingle: bool): bool {
  memory.fill(code + COUNTS, 0, SORTED - COUNTS);
  for (let symbol: usize = 0; symbol < symbols; symbol++) {
    const count = code + 4 * <usize>load<u8>(lengths + symbol);
    store<u32>(count, load<u32>(count, COUNTS) + 1, COUNTS);
  }
  let used = 0;
  let unused = 1;
  for (let length = 1; length <= LONGEST_CODE; length++) {
    const count = load<i32>(code + 4 * length, COUNTS);
    store<i32>(4 * length, used, PLACES);
    used += count;
    unused = 2 * unused - count;
  }
  if (unused !== 0 && !(mayBeSingle && used <= 1 && used === load<i32>(code + 4, COUNTS))) return false;
  for (let symbol: usize = 0; symbol < symbols; symbol++) {
    const length = <u32>load<u8>(lengths + symbol);
    if (length === 0) continue;
    const place = load<u32>(4 * length, PLACES);
    store<u32>(4 * length, place + 1, PLACES);
    store<u32>(code + 4 * place, load<u32>(meanings + 4 * symbol) + length * 0x101, SORTED);
  }
  fillTable(code);
  return true;
}

/** Words arrive with their first bit lowest, so the table for one more bit starts as two copies of the last. */
function fillTable(code: usize): void {
  let entry = code + SORTED;
  let word: u32 = 0;
  v128.store(code, i32x4.splat(0));
  for (let length: u32 = 1; length <= <u32>TABLE_BITS; length++) {
    const half: usize = 2 << length;
    if (length === 2) store<u64>(code + half, load<u64>(code));
    if (length > 2) for (let at = code; at < code + half; at += 16) v128.store(at + half, v128.load(at));
    for (let left = load<u32>(code + 4 * length, COUNTS); left > 0; left--, entry += 4) {
      store<u32>(code + 4 * word, load<u32>(entry));
      // Counts up, with the bits reversed.
      const carry = (<u32>1) << (31 - clz(word ^ ((1 << length) - 1)));
      word = (word & (carry - 1)) | carry;
    }
  }
}

export function shortEntry(code: usize, bits: u64): u32 {
  return load<u32>(code + (((<u32>bits) & ((1 << TABLE_BITS) - 1)) << 2));
}

/** The entry of a word of any length, or 0 if the code has none. */
export function anyEntry(code: usize, bits: u64): u32 {
  let rank: u32 = 0;
  let before: u32 = 0;
  for (let length = 1; length <= LONGEST_CODE; length++, bits >>= 1) {
    const count = load<u32>(code + 4 * length, COUNTS);
    rank = 2 * rank + ((<u32>bits) & 1);
    if (rank < count) return load<u32>(code + 4 * (before + rank), SORTED);
    rank -= count;
    before += count;
  }
  return 0;
}

/** The entry's value, plus the extra bits that follow its word. */
export function valueOf(entry: u32, bits: u64): u32 {
  return (entry >> 16) + (((<u32>bits) & ((1 << entry) - 1)) >> ((entry >> 8) & 15));
}
