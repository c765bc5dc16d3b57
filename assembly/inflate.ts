import { adler32 } from './adler';
import { bitsAt, DISTANCE_CODE, readCodes, SYMBOL_CODE, useFixedCodes } from './deflate-codes';
import { anyEntry, IS_END, IS_LITERAL, IS_RANGE, shortEntry, valueOf } from './huffman';
import { copyMatch } from './matches';

const STORED = 0;
const FIXED = 1;
const DYNAMIC = 2;

/** Where the next block's bytes go. */
let written: usize = 0;

/** Decodes the symbols of a block. Places are counted in bits. Returns the one after the block, or 0. */
function decodeBlock(place: usize, last: usize, start: usize, end: usize): usize {
  let to = written;
  let entry = shortEntry(SYMBOL_CODE, bitsAt(place));
  // Each round looks up the next entry in the bits that it has, so the lookup need not wait for new ones.
  while (place <= last && to <= end) {
    let bits = inline.always(bitsAt(place));
    if (entry & IS_LITERAL) {
      store<u8>(to++, entry >> 16);
      bits >>= entry;
      place += entry & 255;
      entry = inline.always(shortEntry(SYMBOL_CODE, bits));
      if (entry & IS_LITERAL) {
        store<u8>(to++, entry >> 16);
        bits >>= entry;
        place += entry & 255;
        entry = inline.always(shortEntry(SYMBOL_CODE, bits));
        continue;
      }
      bits = inline.always(bitsAt(place));
    }
    if (!(entry & IS_RANGE)) {
      if (entry & IS_END) {
        written = to;
        return to <= end ? place + (entry & 255) : 0;
      }
      entry = anyEntry(SYMBOL_CODE, bits);
      if (!(entry & (IS_LITERAL | IS_RANGE | IS_END))) return 0;
      continue;
    }
    const matchEnd = to + inline.always(valueOf(entry, bits));
    bits >>= entry;
    place += entry & 255;
    entry = inline.always(shortEntry(DISTANCE_CODE, bits));
    if (!(entry & IS_RANGE)) {
      entry = anyEntry(DISTANCE_CODE, bits);
      if (!(entry & IS_RANGE)) return 0;
      bits = inline.always(bitsAt(place));
    }
    const distance = inline.always(valueOf(entry, bits));
    place += entry & 255;
    entry = inline.always(shortEntry(SYMBOL_CODE, bits >> entry));
    if (<usize>distance > to - start) return 0;
    inline.always(copyMatch(to, matchEnd, distance));
    to = matchEnd;
  }
  return 0;
}

function copyBlock(place: usize, last: usize, end: usize): usize {
  const from = ((place + 7) >> 3) + 4;
  const length = <usize>load<u16>(from - 4);
  if ((length ^ load<u16>(from - 2)) !== 0xffff || from + length > last >> 3 || written + length > end) return 0;
  memory.copy(written, from, length);
  written += length;
  return (from + length) << 3;
}

/** Whether a zlib stream decodes to exactly `size` bytes. */
export function inflate(from: usize, length: usize, start: usize, size: usize): bool {
  const header = <u32>bswap(load<u16>(from));
  // Deflate, with no dictionary.
  if (length < 8 || (header & 0x8f20) !== 0x0800 || header % 31 !== 0) return false;
  const checksum = from + length - 4;
  const last = checksum << 3;
  const end = start + size;
  let place = (from + 2) << 3;
  written = start;
  for (let isFinal = false; !isFinal;) {
    const kind = (<i32>(bitsAt(place) >> 1)) & 3;
    isFinal = <bool>(bitsAt(place) & 1);
    place += 3;
    if (kind === FIXED) useFixedCodes();
    else if (kind === DYNAMIC) place = readCodes(place);
    else if (kind !== STORED) return false;
    if (place) place = kind === STORED ? copyBlock(place, last, end) : decodeBlock(place, last, start, end);
    if (!place || place > last) return false;
  }
  return written === end && (place + 7) >> 3 === checksum && adler32(start, end) === bswap(load<u32>(checksum));
}
