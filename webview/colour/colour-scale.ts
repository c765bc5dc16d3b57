import type { RangeChoice } from '../../src/data/display';
import { joinRanges, rangeOf } from '../../src/data/value-range';
import type { Colours, ValueRange } from '../../src/protocol';
import { categoriesOf, categoryColour, type Categories } from './categories';

export const DEFAULT_RANGE: RangeChoice = { mode: 'whole', isLog: false };

/** The values at the two ends of the colour map. */
export interface ColourScale {
  readonly low: number;
  readonly high: number;
  readonly isLog: boolean;
  /** Where the palette stands in for the colour map: by value, or else in bands of the range. */
  readonly distinct?: Categories | 'bands';
}

/** Stands for NaN among shades, since graphics cards do not treat NaN alike. */
export const NO_SHADE = -1e30;
/** Shades beyond the ends are kept, so that a colour changes at the right place within a cell, but only this far. */
const FARTHEST_SHADE = 1e4;
/** A logarithmic scale spans this ratio where no value says how low it should go. */
const LOG_SPAN = 1e-6;

function endsOf({ mode, manual }: RangeChoice, { min, max }: ValueRange): readonly [number, number] {
  if (mode === 'manual' && manual) return manual;
  const reach = Math.max(-min, max);
  return mode === 'symmetric' ? [-reach, reach] : [min, max];
}

/** A logarithmic scale starts at the least positive value, and needs one. */
function rampScale(choice: RangeChoice, parts: readonly Colours[], overTime?: ValueRange): ColourScale | undefined {
  const whole = joinRanges(parts.map(({ range }) => range));
  const shown = choice.mode === 'shown' && joinRanges(parts.map(({ values }) => rangeOf(values)));
  const range = shown || (choice.mode === 'time' && overTime) || whole;
  if (!range) return undefined;
  const [low, high] = endsOf(choice, range);
  if (!choice.isLog || choice.mode === 'symmetric' || high <= 0) return { low, high, isLog: false };
  const { minPositive = Infinity } = range;
  return { low: low > 0 ? low : minPositive <= high ? minPositive : high * LOG_SPAN, high, isLog: true };
}

/** Nothing, if no value is finite. */
export function colourScale(
  choice: RangeChoice,
  parts: readonly Colours[],
  overTime?: ValueRange,
): ColourScale | undefined {
  const scale = rampScale(choice, parts, overTime);
  if (!scale || !choice.isDistinct) return scale;
  return { ...scale, distinct: categoriesOf(parts.map(({ values }) => values)) ?? 'bands' };
}

export function categoriesIn(scale: ColourScale | undefined): Categories | undefined {
  return scale?.distinct === 'bands' ? undefined : scale?.distinct;
}

/** The place of each value in the palette. */
export function categoryShades(values: ArrayLike<number>, categories: Categories): Float32Array {
  const shades = new Float32Array(values.length);
  for (let i = 0; i < shades.length; i++)
    shades[i] = Number.isFinite(values[i]) ? categoryColour(categories, values[i]) : NO_SHADE;
  return shades;
}

/** Where each value lies along the colour map, from 0 to 1. This is worked out in double precision. */
export function shadesOf(values: ArrayLike<number>, scale: ColourScale | undefined): Float32Array {
  const shades = new Float32Array(values.length);
  if (!scale) return shades.fill(NO_SHADE);
  const { isLog } = scale;
  // Halves keep the width finite between the largest doubles.
  const [start, end] = [scale.low, scale.high].map((value) => (isLog ? Math.log(value) : value / 2));
  for (let i = 0; i < shades.length; i++) {
    const value = values[i];
    const place = isLog ? Math.log(value) : value / 2;
    if (Number.isNaN(value)) shades[i] = NO_SHADE;
    else if (!Number.isFinite(place)) shades[i] = place > 0 ? 1 : 0;
    else if (start === end) shades[i] = 0.5 + Math.sign(place - start) / 2;
    else shades[i] = Math.max(-FARTHEST_SHADE, Math.min(FARTHEST_SHADE, (place - start) / (end - start)));
  }
  return shades;
}

/** The value at a place along the colour map. */
export function valueAt({ low, high, isLog }: ColourScale, place: number): number {
  return isLog ? low ** (1 - place) * high ** place : low * (1 - place) + high * place;
}
