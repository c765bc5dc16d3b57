import { rgb } from 'd3-color';
import { schemeObservable10 } from 'd3-scale-chromatic';

/** Without its grey, which is NaN's colour. */
const BRIGHT = schemeObservable10.slice(0, 9);

/** Distinct CSS colours. Their number is prime, so that ids such as 10, 20 and 30 take different ones. */
export const PALETTE: readonly string[] = [
  ...BRIGHT,
  ...[6, 4, 1, 0, 5, 3, 2, 7].map((i) => rgb(BRIGHT[i]).darker(1.3).formatHex()),
];

/** An array of too many values to list is cut into this many bands of its range. */
export const BANDS = BRIGHT.length;

export function paletteIndex(id: number): number {
  return ((Math.round(id) % PALETTE.length) + PALETTE.length) % PALETTE.length;
}

/** The colour of a segment, fragment, region, rank, piece or block of this number. */
export function colourOfId(id: number): string {
  return PALETTE[paletteIndex(id)];
}
