/** Reverses each value of 2, 4 or 8 bytes in place. */
export function swapBytes(at: usize, length: usize, width: i32): void {
  const order = v128.xor(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>(width - 1)));
  for (const end = at + length; at < end; at += 16) v128.store(at, i8x16.swizzle(v128.load(at), order));
}

/** From 64 bits to 32. A value that does not fit becomes -1. */
export function narrowToIds(from: usize, count: usize, to: usize): void {
  for (const end = from + 8 * count; from < end; from += 32, to += 16) {
    const first = v128.load(from);
    const second = v128.load(from, 16);
    const low = v128.shuffle<i32>(first, second, 0, 2, 4, 6);
    const high = v128.shuffle<i32>(first, second, 1, 3, 5, 7);
    v128.store(to, v128.or(low, i32x4.ne(high, i32x4.shr_s(low, 31))));
  }
}

/** From 32 bits to 8. A value that does not fit becomes 255. */
export function narrowToBytes(from: usize, count: usize, to: usize): void {
  for (const end = from + 4 * count; from < end; from += 16, to += 4) {
    const words = i32x4.min_u(v128.load(from), i32x4.splat(255));
    v128.store32_lane(to, i8x16.swizzle(words, i32x4.splat(0x0c080400)), 0);
  }
}

/** The highest of some 32-bit ids, or a negative one if there is any. */
export function highestId(at: usize, count: usize): u32 {
  const end = at + 4 * count;
  let lanes = i32x4.splat(0);
  for (; at + 32 <= end; at += 32) lanes = i32x4.max_u(lanes, i32x4.max_u(v128.load(at), v128.load(at, 16)));
  lanes = i32x4.max_u(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  let highest = max<u32>(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1));
  for (; at < end; at += 4) highest = max(highest, load<u32>(at));
  return highest;
}
