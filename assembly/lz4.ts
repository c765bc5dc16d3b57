import { copyMatch } from './matches';

const LONG: usize = 15;
const SHORTEST_MATCH: usize = 4;

/** Whether a bare LZ4 block decodes to exactly `size` bytes. */
export function decodeLz4(from: usize, length: usize, start: usize, size: usize): bool {
  const fromEnd = from + length;
  const end = start + size;
  let to = start;
  while (from < fromEnd) {
    // No short step reads or writes more than 32 bytes, so this many need not look for the ends.
    for (let steps = (<isize>min(fromEnd - 1 - from, end - to)) >> 5; steps > 0; steps--) {
      const token = <usize>load<u8>(from);
      const literals = token >> 4;
      const matched = (token & LONG) + SHORTEST_MATCH;
      const back = <usize>load<u16>(from + literals, 1) - literals;
      // One condition for all of these is slower.
      if (literals > 8) break;
      if (matched > 16) break;
      if (<isize>back < <isize>matched) break;
      if (back > to - start) break;
      // The match ends before the literals. It is loaded first, or it would wait for a store that covers a part of it.
      const match = load<u64>(to - back);
      store<u64>(to, load<u64>(from, 1));
      store<u64>(to + literals, match);
      if (matched > 8) store<u64>(to + literals, load<u64>(to - back, 8), 8);
      to += literals + matched;
      from += literals + 3;
    }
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
