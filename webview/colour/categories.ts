import { PALETTE, paletteIndex } from './palette';

/** The values of an array that names things rather than measures them. */
export interface Categories {
  /** The least ones, rising. */
  readonly values: readonly number[];
  /** The place of each of those in the palette. */
  readonly colours: readonly number[];
  /** There are more values than colours, so the colours repeat. */
  readonly hasMore: boolean;
}

/** A value keeps its own colour whatever others there are, unless a lesser one has it. */
function coloursOf(values: readonly number[]): number[] {
  const own = values.map(paletteIndex);
  const spare = [...PALETTE.keys()].filter((colour) => !own.includes(colour));
  return own.map((colour, i) => (own.indexOf(colour) === i ? colour : spare.shift()!));
}

/** Nothing, if no value is finite, or there are many and not all are whole numbers. */
export function categoriesOf(arrays: readonly ArrayLike<number>[]): Categories | undefined {
  const least: number[] = [];
  let [areWhole, last] = [true, NaN];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value === last || !Number.isFinite(value)) continue;
      last = value;
      areWhole &&= Number.isInteger(value);
      const isFull = least.length > PALETTE.length;
      if (isFull && !areWhole) return undefined;
      if ((isFull && value >= least[PALETTE.length]) || least.includes(value)) continue;
      least[Math.min(least.length, PALETTE.length)] = value;
      least.sort((a, b) => a - b);
    }
  }
  const [values, hasMore] = [least.slice(0, PALETTE.length), least.length > PALETTE.length];
  if (values.length === 0 || (hasMore && !areWhole)) return undefined;
  return { values, hasMore, colours: hasMore ? values.map(paletteIndex) : coloursOf(values) };
}

/** The place in the palette of the category that is nearest to a value. */
export function categoryColour({ values, colours, hasMore }: Categories, value: number): number {
  if (hasMore) return paletteIndex(value);
  let at = 0;
  while (at + 1 < values.length && value - values[at] > values[at + 1] - value) at++;
  return colours[at];
}
