// What the keys do to a chart. Places are in pixels from the top left corner of its plotting area.
import type { Interval } from '../../src/array-protocol';
import { clamped } from './grain';

/** The stop that is so many beyond the one nearest to a place. A cursor that is away enters at the first. */
export function stopAfter(stops: readonly number[], place: number | undefined, by: number): number {
  const distances = stops.map((stop) => Math.abs(stop - (place ?? 0)));
  const at = place === undefined ? -1 : distances.indexOf(Math.min(...distances));
  return stops[clamped(at + by, [0, stops.length - 1])];
}

/** The middles of equal cells along a side. */
export function cellMiddles(count: number, length: number): number[] {
  return Array.from({ length: count }, (_, cell) => ((cell + 0.5) * length) / count);
}

/** The half of a side that has a place as near to its middle as can be. */
export function halfAround(place: number | undefined, length: number): Interval {
  const start = clamped((place ?? length / 2) - length / 4, [0, length / 2]);
  return [start, start + length / 2];
}
