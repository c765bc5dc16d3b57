const MODULUS: u64 = 65521;
/** The sums of so many bytes fit their lanes. */
const RUN: usize = 4096;

function total(lanes: v128): u64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(lanes), i64x2.extend_high_i32x4_u(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** The checksum that ends a zlib stream. */
export function adler32(at: usize, end: usize): u32 {
  const lowBytes = i16x8.splat(255);
  let sum: u64 = 1;
  let sumOfSums: u64 = 0;
  while (end - at >= 16) {
    const length = min(RUN, (end - at) & ~15);
    let sums = i32x4.splat(0);
    let earlier = sums;
    let even = sums;
    let odd = sums;
    for (const stop = at + length; at < stop; at += 16) {
      const bytes = v128.load(at);
      const first = v128.and(bytes, lowBytes);
      const second = i16x8.shr_u(bytes, 8);
      earlier = i32x4.add(earlier, sums);
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(i16x8.add(first, second), i16x8.splat(1)));
      even = i16x8.add(even, first);
      odd = i16x8.add(odd, second);
    }
    sumOfSums += sum * length + 16 * total(earlier);
    sumOfSums += weighted(even, i16x8(16, 14, 12, 10, 8, 6, 4, 2)) + weighted(odd, i16x8(15, 13, 11, 9, 7, 5, 3, 1));
    sumOfSums %= MODULUS;
    sum = (sum + total(sums)) % MODULUS;
  }
  for (; at < end; at++) {
    sum += load<u8>(at);
    sumOfSums += sum;
  }
  return <u32>(((sumOfSums % MODULUS) << 16) | (sum % MODULUS));
}

function weighted(counts: v128, weights: v128): u64 {
  return total(i32x4.add(i32x4.extmul_low_i16x8_u(counts, weights), i32x4.extmul_high_i16x8_u(counts, weights)));
}
