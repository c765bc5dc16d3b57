import { toByteText } from '../bytes/text';

const [PLUS, MINUS, POINT, ZERO, LOWER_E] = ['+', '-', '.', '0', 'e'].map((character) => character.charCodeAt(0));
/** Every power up to this one is an exact double. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const NON_FINITE = /^[+-]?(nan|inf|infinity)$/i;

/** Tokens that the fast path does not settle. Each is given by its place in the chunk. */
export interface OddTokens {
  /** Not a number of the array's kind. */
  bad(start: number, end: number): void;
  /** A number that starts with a sign and follows the last one with no space between. */
  glued(start: number): void;
  /** NaN or infinity. */
  nonFinite(start: number, end: number): void;
  /** An integer that a double may round; it is value number `index` of the chunk. */
  long(index: number, start: number, end: number): void;
}

function isSeparator(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

/**
 * Reads the numbers in a chunk of text into `values`, and returns how many there are. A bad token counts as one NaN.
 * As in VTK, a sign starts a new number.
 */
export function scanNumbers(text: Uint8Array, isReal: boolean, values: Float64Array, odd: OddTokens): number {
  const { length } = text;
  let count = 0;
  let at = 0;
  while (at < length) {
    if (isSeparator(text[at])) {
      at++;
      continue;
    }
    const start = at;
    const isNegative = text[at] === MINUS;
    if (isNegative || text[at] === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let exponent = 0;
    for (; at < length && (text[at] - ZERO) >>> 0 < 10; at++, digits++) mantissa = mantissa * 10 + (text[at] - ZERO);
    if (isReal && at < length && text[at] === POINT) {
      for (at++; at < length && (text[at] - ZERO) >>> 0 < 10; at++, digits++, exponent--) {
        mantissa = mantissa * 10 + (text[at] - ZERO);
      }
    }
    if (isReal && at < length && (text[at] | 32) === LOWER_E) {
      const sign = ++at < length && text[at] === MINUS ? -1 : 1;
      if (at < length && (sign < 0 || text[at] === PLUS)) at++;
      const first = at;
      let power = 0;
      for (; at < length && (text[at] - ZERO) >>> 0 < 10; at++) power = power * 10 + (text[at] - ZERO);
      exponent += sign * power;
      if (at === first) digits = 0;
    }
    const next = at < length ? text[at] : 32;
    if (digits === 0 || !(isSeparator(next) || next === MINUS || next === PLUS)) {
      while (at < length && !isSeparator(text[at])) at++;
      values[count++] = oddValue(text, start, at, isReal, odd);
      continue;
    }
    if (!isSeparator(next)) odd.glued(at);
    if (mantissa < 2 ** 53 && exponent >= -22 && exponent <= 22) {
      const size = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
      values[count++] = isNegative ? -size : size;
    } else {
      if (!isReal) odd.long(count, start, at);
      values[count++] = Number(toByteText(text.subarray(start, at)));
    }
  }
  return count;
}

function oddValue(text: Uint8Array, start: number, end: number, isReal: boolean, odd: OddTokens): number {
  const token = isReal && end - start < 10 ? toByteText(text.subarray(start, end)) : '';
  if (!NON_FINITE.test(token)) {
    odd.bad(start, end);
    return NaN;
  }
  odd.nonFinite(start, end);
  return /nan/i.test(token) ? NaN : token.startsWith('-') ? -Infinity : Infinity;
}
