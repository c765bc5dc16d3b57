import { copyMatch } from './matches';

const LONG: usize = 15;
const SHORTEST_MATCH: usize = 4;

/** Whether a bare LZ4 block decodes to exactly `size` bytes. */
export function decodeLz4(from: usize, length: usize, start: usize, size: usize): bool {
  const fromEnd = from + length;
  const end = start + size;
  let to = start;
  while (from < fromEnd) {
    const token = <usize>load<u8>(from++);
    let literals = token >> 4;
    if (literals === LONG) {
      do literals += load<u8>(from);
      while (load<u8>(from++) === 255 && from < fromEnd);
      if (from + literals > fromEnd || to + literals > end) return false;
      for (let done: usize = 16; done < literals; done += 16) v128.store(to + done, v128.load(from + done));
    }
    v128.store(to, v128.load(from));
    from += literals;
    to += literals;
    if (from >= fromEnd) return from === fromEnd && to === end;

    const distance = <usize>load<u16>(from);
    from += 2;
    let matchEnd = to + (token & LONG) + SHORTEST_MATCH;
    if ((token & LONG) === LONG) {
      do matchEnd += load<u8>(from);
      while (load<u8>(from++) === 255 && from < fromEnd);
    }
    if (distance - 1 >= to - start || matchEnd > end) return false;
    inline.always(copyMatch(to, matchEnd, distance));
    to = matchEnd;
  }
  return false;
}
