// An expression becomes a graph of terms, each with one number for each point or cell.
import type { DataArray } from '../../data/data-array';
import type { Loader } from '../../data/task';
import { isBig, type BigIntegers, type Numbers, type NumericValues } from '../../data/value-types';
import { atMost, equal, less, add, subtract, type Kernel } from './kernels';

/** Writes the values of `count` tuples, from `first` on. */
export type ChunkReader = (out: Float64Array, first: number, count: number) => void;

export type Term = {
  /** What an integer of more than 53 bits loses as a double. */
  readonly remainder?: Term;
  readonly isSinglePrecision?: boolean;
} & (
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'column'; readonly open: Loader<ChunkReader> }
  | { readonly kind: 'operation'; readonly kernel: Kernel; readonly operands: readonly Term[] }
);

export function constant(value: number): Term {
  return { kind: 'constant', value };
}

export const [ZERO, ONE] = [constant(0), constant(1)];

export function literal(digits: string): Term {
  const value = Number(digits);
  if (!/^\d{16,20}$/.test(digits)) return constant(value);
  return { ...constant(value), remainder: constant(Number(BigInt(digits) - BigInt(value))) };
}

/** Constants are worked out at once. */
export function operation(kernel: Kernel, ...operands: Term[]): Term {
  if (!operands.every((term) => term.kind === 'constant')) return { kind: 'operation', kernel, operands };
  const [out, a, b = a, c = a] = [0, ...operands.map(({ value }) => value)].map((value) => Float64Array.of(value));
  kernel(out, a, b, c);
  return constant(out[0]);
}

export function negative(term: Term): Term {
  return { ...operation(subtract, ZERO, term), remainder: term.remainder && negative(term.remainder) };
}

export function compare(operator: string, a: Term, b: Term): Term {
  if (operator[0] === '>') return compare(operator.replace('>', '<'), b, a);
  if (operator === '!=') return operation(subtract, ONE, compare('==', a, b));
  const kernel = operator === '<' ? less : operator === '<=' ? atMost : equal;
  if ([a, b].some((term) => term.remainder && term.kind !== 'constant')) {
    // The difference of two doubles that lie close together is exact.
    const rest = operation(subtract, a.remainder ?? ZERO, b.remainder ?? ZERO);
    return operation(kernel, operation(add, operation(subtract, a, b), rest), ZERO);
  }
  return operation(kernel, asHeldBy(b, a), asHeldBy(a, b));
}

/** A constant as an array would hold it, so that 0.1 meets the single-precision values that were written as 0.1. */
function asHeldBy(array: Term, term: Term): Term {
  const held = array.isSinglePrecision && term.kind === 'constant' ? Math.fround(term.value) : 0;
  return held !== 0 && Number.isFinite(held) ? constant(held) : term;
}

function numberReader(values: Numbers, stride: number, component: number): ChunkReader {
  if (stride === 1) return (out, first, count) => out.set(values.subarray(first, first + count));
  return (out, first, count) => {
    for (let i = 0, at = first * stride + component; i < count; i++, at += stride) out[i] = values[at];
  };
}

function bigReader(values: BigIntegers, stride: number, component: number, isRemainder: boolean): ChunkReader {
  const words = new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
  const isSigned = values instanceof BigInt64Array;
  return (out, first, count) => {
    for (let i = 0, at = 2 * (first * stride + component); i < count; i++, at += 2 * stride) {
      const high = (isSigned ? words[at + 1] | 0 : words[at + 1]) * 2 ** 32;
      const rounded = high + words[at];
      out[i] = isRemainder ? high - rounded + words[at] : rounded;
    }
  };
}

/** A term for each component of an array of numbers. An array of one tuple holds everywhere. */
export function columnsOf(array: DataArray): Term[] {
  const stride = array.tuples === 1 ? 0 : array.components;
  const column = (component: number, isRemainder: boolean): Term => ({
    kind: 'column',
    async open(task): Promise<ChunkReader> {
      const values = (await array.load(task)) as NumericValues;
      return isBig(values)
        ? bigReader(values, stride, component, isRemainder)
        : numberReader(values, stride, component);
    },
  });
  return Array.from({ length: array.components }, (_, component) => ({
    ...column(component, false),
    remainder: array.type.endsWith('Int64') ? column(component, true) : undefined,
    isSinglePrecision: array.type === 'Float32',
  }));
}
