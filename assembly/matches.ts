/** For each distance below 16, the lanes that repeat so many bytes, and how many bytes of whole repeats they hold. */
const REPEATS = memory.data(16 * 16, 16);
const STRIDES = memory.data(16);

for (let distance = 1; distance < 16; distance++) {
  for (let lane = 0; lane < 16; lane++) store<u8>(REPEATS + 16 * distance + lane, lane % distance);
  store<u8>(STRIDES + distance, 16 - (16 % distance));
}

/** Fills the range with what lies `distance` bytes before it. */
export function copyMatch(to: usize, end: usize, distance: usize): void {
  if (distance >= 16) {
    v128.store(to, v128.load(to - distance));
    for (to += 16; to < end; to += 16) v128.store(to, v128.load(to - distance));
  } else {
    const pattern = i8x16.swizzle(v128.load(to - distance), v128.load(distance << 4, REPEATS));
    v128.store(to, pattern);
    const stride = <usize>load<u8>(distance, STRIDES);
    if (to + 16 < end) for (to += stride; to < end; to += stride) v128.store(to, pattern);
  }
}
