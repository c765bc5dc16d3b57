import { equal, within } from './lanes';

function shifted(lanes: v128, character: i32, value: i32): v128 {
  return v128.and(lanes, i8x16.splat(<i8>(value - character)));
}

/** Decodes groups of 16 characters. Returns whether all were base64. */
export function decodeBase64(from: usize, length: usize, to: usize): bool {
  let valid = i8x16.splat(-1);
  for (const end = from + length; from < end; from += 16, to += 12) {
    const text = v128.load(from);
    const upper = within(text, 0x41, 26);
    const lower = within(text, 0x61, 26);
    const digit = within(text, 0x30, 10);
    const plus = equal(text, 0x2b);
    const slash = equal(text, 0x2f);
    const letters = v128.or(shifted(upper, 0x41, 0), shifted(lower, 0x61, 26));
    const signs = v128.or(shifted(plus, 0x2b, 62), shifted(slash, 0x2f, 63));
    const shift = v128.or(v128.or(letters, signs), shifted(digit, 0x30, 52));
    valid = v128.and(valid, v128.or(v128.or(v128.or(upper, lower), v128.or(plus, slash)), digit));
    const values = i8x16.add(text, shift);
    const pairs = v128.or(i16x8.shr_u(i16x8.shl(values, 8), 2), i16x8.shr_u(values, 8));
    const triples = i32x4.dot_i16x8_s(pairs, i32x4.splat(0x11000));
    v128.store(to, i8x16.swizzle(triples, i8x16(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0)));
  }
  return i8x16.all_true(valid);
}
