// A plane that moves through the same points again need look only at those that are near it.
import type { Reals } from '../../data/value-types';

/** Points that follow each other mostly lie close, so that a box around so many can stand for them. */
export const BOXED = 32;

const KNOWN = new WeakMap<Reals, Float64Array | undefined>();

function enclose(points: Reals, box: number, boxes: Float64Array): void {
  const end = Math.min(points.length, 3 * BOXED * (box + 1));
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = 3 * BOXED * box + axis; at < end; at += 3) {
      const value = points[at];
      if (value < low) low = value;
      if (value > high) high = value;
      if (value - value !== 0) low = -(high = Infinity);
    }
    boxes[6 * box + 2 * axis] = low;
    boxes[6 * box + 2 * axis + 1] = high;
  }
}

/** The bounds of each `BOXED` points. A first plane has none, since they pay only for later ones. */
export function boxesOf(points: Reals): Float64Array | undefined {
  if (!KNOWN.has(points)) KNOWN.set(points, undefined);
  else if (!KNOWN.get(points)) {
    const boxes = new Float64Array(6 * Math.ceil(points.length / 3 / BOXED));
    for (let box = 0; 6 * box < boxes.length; box++) enclose(points, box, boxes);
    KNOWN.set(points, boxes);
  }
  return KNOWN.get(points);
}
