import { equal, within } from './lanes';

export const SPACE = 0x20;
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const LOWER_E = 0x65;

function spaces(text: v128): v128 {
  return v128.or(equal(text, SPACE), within(text, 9, 5));
}

function signsAndDigits(text: v128): v128 {
  return v128.or(within(text, ZERO, 10), v128.or(equal(text, PLUS), equal(text, MINUS)));
}

export function isSpace(byte: u32): bool {
  return <bool>((<u32>(byte === <u32>SPACE)) | (<u32>(byte - 9 < 5)));
}

function startsIn16(at: usize): u64 {
  return <u64>i8x16.bitmask(v128.andnot(spaces(v128.load(at - 1)), spaces(v128.load(at))));
}

/** A bit for each of the next 64 bytes that lies before `end` and starts a token. */
export function tokenStarts(at: usize, end: usize): u64 {
  const starts =
    startsIn16(at) | (startsIn16(at + 16) << 16) | (startsIn16(at + 32) << 32) | (startsIn16(at + 48) << 48);
  return end - at < 64 ? starts & (((<u64>1) << (end - at)) - 1) : starts;
}

/** How many tokens start in a range. The byte before it counts too. */
export function countTokens(at: usize, length: usize): i32 {
  let count = 0;
  for (const end = at + length; at < end; at += 64) count += <i32>popcnt(tokenStarts(at, end));
  return count;
}

/** How many bytes come before the first that is no part of plain numbers or of the space between them. */
export function skipNumbers(start: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += 16) {
    const at = start + done;
    const text = v128.load(at);
    let plain = v128.or(v128.or(spaces(text), signsAndDigits(text)), equal(text, POINT));
    if (i8x16.all_true(plain)) continue;
    const isBetween = v128.and(within(v128.load(at - 1), ZERO, 10), signsAndDigits(v128.load(at + 1)));
    plain = v128.or(plain, v128.and(isBetween, equal(v128.or(text, i8x16.splat(32)), LOWER_E)));
    if (!i8x16.all_true(plain)) return min(length, done + ctz(~i8x16.bitmask(plain)));
  }
  return length;
}

/** How many bytes come before the first that is `byte`. */
export function skipOthers(start: usize, length: usize, byte: i32): usize {
  for (let done: usize = 0; done < length; done += 16) {
    const found = i8x16.bitmask(equal(v128.load(start + done), byte));
    if (found) return min(length, done + ctz(found));
  }
  return length;
}
