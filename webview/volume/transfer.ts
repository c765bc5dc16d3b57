import type { OpacityCurve } from '../../src/data/display';
import { categoryColour } from '../colour/categories';
import { categoriesIn, valueAt, type ColourScale } from '../colour/colour-scale';
import { BANDS, PALETTE } from '../colour/palette';
import { opacityAt } from './curve';

/** The colour of the palette at a place along a scale, or nothing where the colour map has the say. */
export function distinctColourAt(scale: ColourScale | undefined, place: number): string | undefined {
  if (!scale?.distinct) return undefined;
  const categories = categoriesIn(scale);
  const band = Math.min(BANDS - 1, Math.floor(place * BANDS));
  return PALETTE[categories ? categoryColour(categories, valueAt(scale, place)) : band];
}

/** How much light is lost over the length that the curve's opacities are meant for, as an exponent. */
export function extinctionAt(curve: OpacityCurve, place: number): number {
  return -Math.log(1 - Math.min(0.9999, opacityAt(curve, place)));
}
