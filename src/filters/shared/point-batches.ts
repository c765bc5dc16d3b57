// Takes the values or positions of all points through WebAssembly. These throw `Declined` if that cannot start.
import { UNWATCHED } from '../../data/task';
import { isReals, type Numbers, type Reals } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';
import type { Plane } from '../slice/plane-distances';
import { Crew } from './crew';
import { cuttersWith, layOut } from './cutters';

const POINTS_AT_A_TIME = 1 << 13;
const PART = 8 * POINTS_AT_A_TIME;
const [INPUT, OUTPUT, END] = layOut([3 * 8 * POINTS_AT_A_TIME, POINTS_AT_A_TIME]);
const NO_MEASURES = [Infinity, -Infinity, 0];

interface Points {
  readonly values: Numbers;
  /** With a plane, the values are positions, and their distances count. */
  readonly plane?: Plane;
}

type PointsJob = Points &
  ({ readonly low: number; readonly high: number; readonly sides: Uint8Array } | { readonly measures: Float64Array });

function countOf({ values, plane }: Points): number {
  return plane ? values.length / 3 : values.length;
}

export const POINTS_KERNEL: Kernel<PointsJob> = {
  name: 'point batches',
  prepare(job) {
    const [{ values, plane }, cutters] = [job, cuttersWith(END)];
    const { run, buffer } = cutters;
    const [components, measures] = [plane ? 3 : 1, new Float64Array(buffer, OUTPUT, NO_MEASURES.length)];
    if (plane) run.setPlane(...plane.origin, ...plane.normal);
    return (part) => {
      measures.set(NO_MEASURES);
      for (
        let first = part * PART, end = Math.min(countOf(job), first + PART);
        first < end;
        first += POINTS_AT_A_TIME
      ) {
        const some = values.subarray(components * first, components * (first + POINTS_AT_A_TIME));
        const reals = isReals(some) ? some : new Float64Array(some);
        const [at, count, width] = [cutters.bring(reals, INPUT), some.length / components, reals.BYTES_PER_ELEMENT];
        if ('measures' in job) run.measureDistances(at, count, width, OUTPUT);
        else {
          if (plane) run.markPlaneSides(at, count, width, job.low, job.high, OUTPUT);
          else run.markSides(at, count, width, job.low, job.high, OUTPUT);
          cutters.take(OUTPUT, job.sides.subarray(first, first + count));
        }
      }
      if ('measures' in job) job.measures.set(measures, measures.length * part);
    };
  },
};

function crewFor({ values }: Points): Crew {
  return new Crew(values.byteLength, UNWATCHED, 'Finding cells');
}

/** The `sideOf` each point. */
export function markPoints(points: Points, low: number, high: number): Uint8Array {
  const crew = crewFor(points);
  const sides = crew.allocate('UInt8', countOf(points));
  crew.run(POINTS_KERNEL, { ...points, low, high, sides }, Math.ceil(sides.length / PART));
  return sides;
}

/** The least and the greatest finite distance, and the greatest size of a distance's terms. */
export function measureDistances(values: Reals, plane: Plane): number[] {
  const [crew, parts] = [crewFor({ values }), Math.ceil(values.length / 3 / PART)];
  const measures = crew.allocate('Float64', NO_MEASURES.length * parts);
  crew.run(POINTS_KERNEL, { values, plane, measures }, parts);
  const all = [...NO_MEASURES];
  measures.forEach((value, at) => (all[at % 3] = (at % 3 === 0 ? Math.min : Math.max)(all[at % 3], value)));
  return all;
}
