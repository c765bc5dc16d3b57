import type { IdList } from '../../data/growable';
import type { Reals } from '../../data/value-types';
import { allocateShared } from '../../platform/threads';
import { sideOf } from '../shared/point-sides';
import type { Plane } from './plane-distances';
import { BOXED } from './point-boxes';

/** The places in a measurement: the least and the greatest finite distance, and the greatest size of their terms. */
const [LOWEST, HIGHEST, MAGNITUDE] = [0, 1, 2];

/**
 * The distances of points and boxes from a plane. A box's corner is measured just as a point is. Rounding keeps the
 * order of numbers, so no point lies beyond what its box gives.
 */
export class PlaneGauge {
  /** The plane's origin, then its normal. */
  private readonly terms: Float64Array;
  /** Where a box has the x, y and z of its lowest corner. */
  private readonly lows: Int32Array;

  constructor(
    private readonly points: Reals,
    { origin, normal }: Plane,
  ) {
    this.terms = Float64Array.of(...origin, ...normal);
    this.lows = Int32Array.from(normal, (part, axis) => 2 * axis + +(part < 0));
  }

  at(point: number): number {
    const { points } = this;
    return this.distance(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
  }

  /** As `measureDistances`. */
  measureAll(): Float64Array {
    const measures = Float64Array.of(Infinity, -Infinity, 0);
    this.widen(measures, 0, this.points.length / 3);
    return measures;
  }

  /** The same, from only those boxes that can widen what the likeliest ones give. */
  measureByBoxes(boxes: Float64Array): Float64Array {
    const measures = Float64Array.of(Infinity, -Infinity, 0);
    const count = boxes.length / 6;
    const widenBy = (box: number): void => this.widen(measures, BOXED * box, BOXED * (box + 1));
    // In a mesh that is in order, each box would pass the one before.
    for (let box = count - 1; box >= 0; box -= BOXED) if (this.mayWiden(measures, boxes, box)) widenBy(box);
    for (let box = 0; box < count; box++) if (this.mayWiden(measures, boxes, box)) widenBy(box);
    return measures;
  }

  /** The `sideOf` each point, which all threads can read. */
  sides(margin: number, boxes?: Float64Array): Uint8Array {
    const count = this.points.length / 3;
    const words = allocateShared('Int32', (BOXED / 4) * Math.ceil(count / BOXED));
    const sides = new Uint8Array(words.buffer, 0, count);
    for (let box = 0, first = 0; first < count; box++, first += BOXED) {
      const isAbove = boxes !== undefined && this.corner(boxes, box, 0) > margin;
      if (isAbove || (boxes && this.corner(boxes, box, 1) < -margin)) {
        const word = 0x01010101 * sideOf(isAbove ? 1 : -1, 0, 0);
        for (let at = first >> 2, end = at + BOXED / 4; at < end; at++) words[at] = word;
      } else {
        for (let point = first, end = Math.min(count, first + BOXED); point < end; point++)
          sides[point] = sideOf(this.at(point), -margin, margin);
      }
    }
    return sides;
  }

  /** Adds those of the boxes from `first` to `end` that come within `margin` of the plane, or may do. */
  findBoxes(boxes: Float64Array, first: number, end: number, margin: number, found: IdList): void {
    for (let box = first; box < end; box++)
      if (!(this.corner(boxes, box, 0) > margin || this.corner(boxes, box, 1) < -margin)) found.push(box);
  }

  private distance(x: number, y: number, z: number): number {
    const { terms } = this;
    return (x - terms[0]) * terms[3] + (y - terms[1]) * terms[4] + (z - terms[2]) * terms[5];
  }

  private size(x: number, y: number, z: number): number {
    const { terms } = this;
    return Math.abs(x * terms[3]) + Math.abs(y * terms[4]) + Math.abs(z * terms[5]);
  }

  /** The distance of a box's lowest (0) or highest (1) corner. */
  private corner(boxes: Float64Array, box: number, end: number): number {
    const { lows } = this;
    const at = 6 * box;
    return this.distance(boxes[at + (lows[0] ^ end)], boxes[at + (lows[1] ^ end)], boxes[at + (lows[2] ^ end)]);
  }

  private mayWiden(measures: Float64Array, boxes: Float64Array, box: number): boolean {
    const at = 6 * box;
    const size = this.size(
      Math.max(-boxes[at], boxes[at + 1]),
      Math.max(-boxes[at + 2], boxes[at + 3]),
      Math.max(-boxes[at + 4], boxes[at + 5]),
    );
    return !(
      this.corner(boxes, box, 0) >= measures[LOWEST] &&
      this.corner(boxes, box, 1) <= measures[HIGHEST] &&
      size <= measures[MAGNITUDE]
    );
  }

  private widen(measures: Float64Array, first: number, end: number): void {
    const { points } = this;
    for (let at = 3 * first, last = Math.min(points.length, 3 * end); at < last; at += 3) {
      const distance = this.distance(points[at], points[at + 1], points[at + 2]);
      const size = this.size(points[at], points[at + 1], points[at + 2]);
      if (size > measures[MAGNITUDE] && size < Infinity) measures[MAGNITUDE] = size;
      if (distance < measures[LOWEST] && distance > -Infinity) measures[LOWEST] = distance;
      if (distance > measures[HIGHEST] && distance < Infinity) measures[HIGHEST] = distance;
    }
  }
}
