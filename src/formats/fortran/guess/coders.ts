// The type of some bytes is taken to be the one under which they would compress best.
// Each coder counts the bits that it would need; none writes any.
import type { NumericType } from '../../../data/value-types';
import { NUMBER_READERS, widthOf, type ElementType } from '../../arrays/element-types';

/** Returns the bits for the value at `at`, and learns from it. */
export type Coder = (view: DataView, at: number) => number;

/** Symbols that cost less the more often they have come. */
class Symbols {
  private readonly counts = new Map<number, number>();
  private total = 0;

  /** `prior` is the chance of this symbol before any has been seen. */
  bits(symbol: number, prior: number): number {
    const count = this.counts.get(symbol) ?? 0;
    this.counts.set(symbol, count + 1);
    return -Math.log2((count + 3 * prior) / (this.total++ + 3));
  }
}

const [ZERO, NOT_FINITE, REPEAT] = [-1e4, -2e4, -3e4];

function trailingZeros(word: number): number {
  return word === 0 ? 32 : 31 - Math.clz32(word & -word);
}

function realCoder(width: 4 | 8, isLittleEndian: boolean, codesSteps: boolean): Coder {
  const [fraction, bias] = width === 4 ? [23, 127] : [52, 1023];
  const [highAt, highBits] = [width === 8 && isLittleEndian ? 4 : 0, width === 4 ? 23 : 20];
  const [sizes, endings] = [new Symbols(), new Symbols()];
  let [lastHigh, lastLow, lastExponent] = [NaN, NaN, 0];
  return (view, at) => {
    const high = view.getInt32(at + highAt, isLittleEndian);
    const low = width === 8 ? view.getInt32(at + 4 - highAt, isLittleEndian) : 0;
    if (high === lastHigh && low === lastLow) return sizes.bits(REPEAT, 0.1);
    [lastHigh, lastLow] = [high, low];
    const exponent = ((high & 0x7fffffff) >>> highBits) - bias;
    const ending = width === 8 && low !== 0 ? trailingZeros(low) : fraction - highBits + trailingZeros(high);
    const digits = Math.max(0, fraction - ending);
    if (exponent === -bias) return digits === 0 ? sizes.bits(ZERO, 0.1) : 8 * width + 6;
    if (exponent > bias) return digits <= 1 ? sizes.bits(NOT_FINITE, 0.002) : 8 * width + 6;
    // Measured quantities seldom lie many powers of ten from 1.
    const coded = codesSteps ? exponent - lastExponent : exponent;
    lastExponent = exponent;
    const prior = 0.016 / (1 + (coded / 8) ** 2);
    const remoteness = Math.min(width === 4 ? 4 : 2.5, Math.max(0, Math.abs(exponent) - 50) / 12);
    const endingPrior = 0.6 * 2 ** (digits - fraction - 1) + 0.3 / (digits + 2) / (digits + 1) + 0.1 / fraction;
    const size = sizes.bits(2 * coded + (high >>> 31), prior);
    // Small integers in the other byte order are reals with few digits and even steps. They must not gain twice.
    if (codesSteps) return size + remoteness + fraction + 1;
    return size + remoteness + endings.bits(digits, endingPrior) + Math.max(0, digits - 1);
  };
}

function integerCoder(type: NumericType, isLittleEndian: boolean, codesSteps: boolean): Coder {
  const [read, width] = [NUMBER_READERS[type], widthOf(type)];
  const sizes = new Symbols();
  let last = NaN;
  return (view, at) => {
    const value = read(view, at, isLittleEndian);
    if (value === last) return sizes.bits(REPEAT, 0.1);
    const coded = codesSteps ? value - (last || 0) : value;
    last = value;
    if (coded === 0) return sizes.bits(ZERO, 0.1);
    const digits = Math.floor(Math.log2(Math.abs(coded)));
    const prior = (coded < 0 ? 0.01 : 0.08) / (1 + (digits / 7) ** 3);
    // Counts seldom come near the limit of their type, and the bits of every real do.
    const remoteness = width >= 4 && digits >= 7 * width ? width : 0;
    return sizes.bits(coded < 0 ? -1 - digits : digits, prior) + digits + remoteness;
  };
}

function textCoder(): Coder {
  let last = -1;
  return (view, at) => {
    const [byte, before] = [view.getUint8(at), last];
    last = byte;
    if (byte === 32) return before === 32 ? 0.2 : 3;
    // C pads a string with zeros.
    if (byte === 0) return before === 0 ? 0.5 : before < 0 ? 40 : 14;
    if (before === 0 || byte < 9 || (byte > 13 && byte < 32)) return 40;
    if (byte >= 127) return 16;
    return /[\w.]/.test(String.fromCharCode(byte)) ? 5 : 7.5;
  };
}

/** The ways in which values of a type may be cheap: by their sizes, or by the steps between them. */
export function codersFor(type: ElementType, isLittleEndian: boolean): Coder[] {
  if (type === 'String') return [textCoder()];
  if (type === 'Float32' || type === 'Float64')
    return [false, true].map((codesSteps) => realCoder(type === 'Float32' ? 4 : 8, isLittleEndian, codesSteps));
  const ways = widthOf(type) <= 2 ? [false, true] : [false];
  return ways.map((codesSteps) => integerCoder(type as NumericType, isLittleEndian, codesSteps));
}
