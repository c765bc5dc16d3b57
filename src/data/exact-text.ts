import { printable } from './wording';

export type Value = number | bigint | string;

const MOST_CHARACTERS = 500;

/** The shortest decimal that a single-precision number stands for: 0.1, and not 0.10000000149011612. */
export function asWritten(single: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const decimal = Number(single.toPrecision(digits));
    if (Math.fround(decimal) === single) return decimal;
  }
  return single;
}

/** The shortest text that reads back as the same value. */
export function exactText(value: Value, isSingle = false): string {
  if (typeof value === 'string') return printable(value, MOST_CHARACTERS);
  if (Object.is(value, -0)) return '-0';
  return String(isSingle && typeof value === 'number' ? asWritten(value) : value);
}
