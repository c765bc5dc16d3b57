// Takes the values or positions of all points through WebAssembly. These throw `Declined` if that cannot start.
import { isReals, type Numbers, type Reals } from '../../data/value-types';
import { allocateResult } from '../../formats/fast/parts';
import type { Plane } from '../slice/plane-distances';
import { cuttersWith, layOut, type Cutters } from './cutters';

const POINTS_AT_A_TIME = 1 << 13;
const [INPUT, OUTPUT, END] = layOut([3 * 8 * POINTS_AT_A_TIME, POINTS_AT_A_TIME]);

type Visit = (at: number, count: number, width: number, first: number) => void;

function inBatches(cutters: Cutters, values: Numbers, components: number, visit: Visit): void {
  for (let first = 0; components * first < values.length; first += POINTS_AT_A_TIME) {
    const some = values.subarray(components * first, components * (first + POINTS_AT_A_TIME));
    const reals = isReals(some) ? some : new Float64Array(some);
    visit(cutters.bring(reals, INPUT), some.length / components, reals.BYTES_PER_ELEMENT, first);
  }
}

function marked(cutters: Cutters, values: Numbers, components: number, mark: Visit): Uint8Array {
  const sides = allocateResult('UInt8', values.length / components);
  inBatches(cutters, values, components, (at, count, width, first) => {
    mark(at, count, width, first);
    sides.set(new Uint8Array(cutters.buffer, OUTPUT, count), first);
  });
  return sides;
}

function cuttersFor({ origin, normal }: Plane): Cutters {
  const cutters = cuttersWith(END);
  cutters.run.setPlane(...origin, ...normal);
  return cutters;
}

export function markValues(values: Numbers, low: number, high: number): Uint8Array {
  const cutters = cuttersWith(END);
  return marked(cutters, values, 1, (at, count, width) => cutters.run.markSides(at, count, width, low, high, OUTPUT));
}

export function markDistances(points: Reals, plane: Plane, margin: number): Uint8Array {
  const cutters = cuttersFor(plane);
  return marked(cutters, points, 3, (at, count, width) => cutters.run.markPlaneSides(at, count, width, margin, OUTPUT));
}

/** The least and the greatest finite distance, and the greatest size of a distance's terms. */
export function measureDistances(points: Reals, plane: Plane): number[] {
  const cutters = cuttersFor(plane);
  const measures = new Float64Array(cutters.buffer, OUTPUT, 3);
  measures.set([Infinity, -Infinity, 0]);
  inBatches(cutters, points, 3, (at, count, width) => cutters.run.measureDistances(at, count, width, OUTPUT));
  return [...measures];
}
