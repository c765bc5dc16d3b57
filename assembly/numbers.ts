import { nearestDouble, powerOfTen } from './decimal';
import { isSpace, LOWER_E, MINUS, PLUS, POINT, tokenStarts, ZERO } from './tokens';

/** JavaScript's reading of a number. */
declare function parseNumber(start: usize, end: usize): f64;

/** The caller brings so many bytes beyond the range, for a token that starts in it. */
const LONGEST_TOKEN: usize = 100;
const EACH_BYTE: u64 = u64.MAX_VALUE / 255;
const SMALL_POWERS = memory.data<u32>([1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000]);

/** The next eight characters, with each digit as its value. */
function eightAt(at: usize): u64 {
  return load<u64>(at) ^ (EACH_BYTE * ZERO);
}

function leadingDigits(eight: u64): u32 {
  return (<u32>ctz(((eight + EACH_BYTE * (128 - 10)) | eight) & (EACH_BYTE * 128))) >> 3;
}

/** The number that the first one to eight digits spell. Neighbours are joined in three rounds. */
function spelled(eight: u64, count: u32): u64 {
  let parts = eight << (64 - 8 * count);
  parts = ((parts * ((10 << 8) + 1)) >> 8) & ((u64.MAX_VALUE / 0xffff) * 0xff);
  parts = ((parts * ((100 << 16) + 1)) >> 16) & (((<u64>0xffff) << 32) | 0xffff);
  return (parts * (((<u64>10000) << 32) + 1)) >> 32;
}

function signLength(byte: i32): usize {
  return (<usize>(byte === MINUS)) | (<usize>(byte === PLUS));
}

/** Writes the tokens that start in a range as 32-bit integers. Returns how many, or -1 if one is none within the limits. */
export function parseIntegers(from: usize, length: usize, start: usize, lowest: i32, highest: i32): i32 {
  let to = start;
  for (const end = from + length; from < end; from += 64) {
    for (let starts = inline.always(tokenStarts(from, end)); starts; starts &= starts - 1, to += 4) {
      let at = from + <usize>ctz(starts);
      const first = <i32>load<u8>(at);
      if (first < ZERO) at += signLength(first);
      const count = leadingDigits(eightAt(at));
      let value = <i64>spelled(eightAt(at), count);
      at += count;
      if (count === 8)
        for (; <u32>(load<u8>(at) - ZERO) < 10 && value >> 32 === 0; at++) value = 10 * value + load<u8>(at) - ZERO;
      if (first === MINUS) value = -value;
      if (count === 0 || !isSpace(load<u8>(at)) || value < lowest || value > highest || at - from > LONGEST_TOKEN)
        return -1;
      store<i32>(to, <i32>value);
    }
  }
  return (<i32>(to - start)) >> 2;
}

/** NaN if the token is no plain number. */
function realAt(start: usize): f64 {
  const first = start + signLength(load<u8>(start));
  let at = first;
  let point: usize = 0;
  let digits: u64 = 0;
  let size: f64 = 0;
  while (at - start < LONGEST_TOKEN) {
    const count = leadingDigits(eightAt(at));
    if (count > 0) {
      const part = spelled(eightAt(at), count);
      digits = digits * load<u32>(4 * count, SMALL_POWERS) + part;
      size = size * powerOfTen(count) + <f64>(<i32>part);
      at += count;
    }
    if (count === 8) continue;
    if (point || load<u8>(at) !== POINT) break;
    point = ++at;
  }
  if (at - first === <usize>(point !== 0)) return NaN;
  let power = point ? <i32>(point - at) : 0;
  if ((load<u8>(at) | 32) === LOWER_E) {
    const sign = load<u8>(++at);
    at += signLength(sign);
    const count = leadingDigits(eightAt(at));
    if (count === 0) return NaN;
    power += <i32>spelled(eightAt(at), count) * (sign === MINUS ? -1 : 1);
    at += count;
  }
  if (!isSpace(load<u8>(at)) || at - start >= LONGEST_TOKEN) return NaN;
  // More digits than these overflow.
  let value = size < 1.8e19 ? nearestDouble(digits, power) : NaN;
  if (isNaN(value)) value = parseNumber(first, at);
  return load<u8>(start) === MINUS ? -value : value;
}

/** As `parseIntegers`, for reals of 4 or 8 bytes. */
export function parseReals(from: usize, length: usize, start: usize, width: usize, highest: f64): i32 {
  let to = start;
  for (const end = from + length; from < end; from += 64) {
    for (let starts = inline.always(tokenStarts(from, end)); starts; starts &= starts - 1, to += width) {
      const value = realAt(from + <usize>ctz(starts));
      if (!(abs(value) <= highest)) return -1;
      if (width === 4) store<f32>(to, <f32>value);
      else store<f64>(to, value);
    }
  }
  return <i32>((to - start) / width);
}
