import type { Ruler } from './frame';

/** Walls count as one if they differ by the rounding of six digits, and by little for the cells beside them. */
const ROUNDING = 2e-5;
const SHARE_OF_CELL = 0.02;

/** Makes the walls that several grids share along an axis equal, so that cells can be matched exactly. */
export function snapLines(all: readonly Float64Array[]): void {
  if (all.length < 2) return;
  const widths = new Map<number, number>();
  for (const lines of all) {
    lines.forEach((place, i) => {
      const width = Math.min(place - (lines[i - 1] ?? -Infinity), (lines[i + 1] ?? Infinity) - place);
      widths.set(place, Math.min(width, widths.get(place) ?? Infinity));
    });
  }
  const places = Float64Array.from(widths.keys()).sort();
  const rounding = ROUNDING * Math.max(-places[0], places[places.length - 1]);
  const snapped = new Map<number, number>();
  let kept = places[0];
  for (const place of places) {
    if (place - kept > Math.min(rounding, SHARE_OF_CELL * Math.min(widths.get(place)!, widths.get(kept)!)))
      kept = place;
    snapped.set(place, kept);
  }
  for (const lines of all) lines.forEach((place, i) => (lines[i] = snapped.get(place)!));
}

/** The first cell that reaches beyond a place; the number of cells if none does. */
export function firstCellBeyond(lines: Float64Array, place: number): number {
  let [low, high] = [0, lines.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lines[middle + 1] > place) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** For each cell of a box, in the frame's order, its number in the grid's own. `counts` go by the frame's axes. */
export function ownOrder(rulers: readonly Ruler[], counts: readonly number[]): Int32Array {
  const [x, y, z] = rulers.map(({ axis, isReversed }, target) => {
    const stride = rulers.reduce((product, other, at) => product * (other.axis < axis ? counts[at] : 1), 1);
    return Int32Array.from({ length: counts[target] }, (_, i) => stride * (isReversed ? counts[target] - 1 - i : i));
  });
  const order = new Int32Array(x.length * y.length * z.length);
  let at = 0;
  for (const k of z) for (const j of y) for (let i = 0; i < x.length; i++) order[at++] = x[i] + j + k;
  return order;
}

export function cellsAlong(rulers: readonly Ruler[]): number[] {
  return rulers.map(({ lines }) => lines.length - 1);
}

export function boxAround(rulers: readonly Ruler[]): Float64Array {
  return Float64Array.from(rulers.flatMap(({ lines }) => [lines[0], lines[lines.length - 1]]));
}
