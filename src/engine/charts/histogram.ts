import type { Bins, Histogram, Spread } from '../../chart-protocol';
import { arrayNamed } from '../../data/data-array';
import { Statistics } from '../../data/statistics';
import type { Task } from '../../data/task';
import { allocateLike, type Numbers } from '../../data/value-types';
import { attributesOn } from '../../filters/shared/named-arrays';
import { sampleFor } from '../../filters/shared/reduce-grid';
import type { Field } from '../../protocol';
import { fieldValues, missingField, unseenTuples } from '../drawing/field-values';
import type { Scene } from '../drawing/scene';
import { binScale, valuesAtRanks } from './quantiles';

const MOST_BINS = 256;
const FEWEST_BINS = 16;
/** Work can be cancelled between runs. */
const RUN_LENGTH = 1 << 20;

class FiniteValues {
  readonly runs: Numbers[] = [];
  nans = 0;
  infinite = 0;

  /** A run is copied only if something must be left out of it. */
  add(run: Numbers, skipped: Uint8Array | undefined): void {
    let kept = 0;
    for (let i = 0; i < run.length; i++) {
      if (skipped?.[i]) continue;
      if (run[i] - run[i] === 0) kept++;
      else if (Number.isNaN(run[i])) this.nans++;
      else this.infinite++;
    }
    const finite = kept === run.length ? run : allocateLike(run, kept);
    if (finite !== run)
      for (let i = 0, at = 0; at < kept; i++) if (run[i] - run[i] === 0 && !skipped?.[i]) finite[at++] = run[i];
    this.runs.push(finite);
  }
}

/** In units of `size`, as the squares of very large or small numbers are no numbers. */
function sumOfSquares(values: Numbers, mean: number, size: number): number {
  const centre = mean / size;
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const difference = values[i] / size - centre;
    sum += difference * difference;
  }
  return sum;
}

function spreadOf(runs: readonly Numbers[], statistics: Statistics, task: Task): Spread {
  const { min, max, finite } = statistics;
  const mean = Math.min(max, Math.max(min, statistics.mean));
  const size = 2 ** Math.min(1023, Math.floor(Math.log2(Math.max(-min, max) || 1)));
  const squares = runs.reduce((sum, run) => sum + sumOfSquares(run, mean, size), 0);
  const places = [0.25, 0.5, 0.75].map((share) => share * (finite - 1));
  const ranks = places.flatMap((place) => [Math.floor(place), Math.ceil(place)]);
  const values = valuesAtRanks(runs, statistics, ranks, task);
  const [lowerQuartile, median, upperQuartile] = places.map((place, i) => {
    const [below, above] = values.slice(2 * i);
    return below === above ? below : below * (1 - (place % 1)) + above * (place % 1);
  });
  return { min, max, mean, deviation: size * Math.sqrt(squares / finite), lowerQuartile, median, upperQuartile };
}

function emptyBins({ min, max, finite }: Statistics, isWhole: boolean): Bins {
  if (isWhole) {
    const width = Math.ceil((max - min + 1) / MOST_BINS);
    const counts = new Float64Array(Math.ceil((max - min + 1) / width));
    return { start: min - 0.5, end: min - 0.5 + width * counts.length, counts };
  }
  // Few values in many bins would show only noise.
  const count = Math.min(MOST_BINS, Math.max(FEWEST_BINS, Math.round(2 * Math.cbrt(finite))));
  return { start: min, end: max, counts: new Float64Array(min === max ? 1 : count) };
}

function fillBins({ start, end, counts }: Bins, values: Numbers): void {
  const { half, low, span } = binScale(start, end);
  const count = counts.length;
  for (let i = 0; i < values.length; i++)
    counts[Math.min(count - 1, (((values[i] * half - low) / span) * count) | 0)]++;
}

export async function histogramOf(scene: Scene, field: Field, task: Task): Promise<Histogram> {
  const values = new FiniteValues();
  let [isWhole, isSampled] = [true, false];
  if (!scene.has(field)) throw missingField(field);
  for (const { dataset: whole } of scene.input) {
    const dataset = sampleFor(whole, field.name);
    isSampled ||= dataset !== whole;
    const array = arrayNamed(attributesOn(dataset, field.on), field.name);
    if (!array || array.type === 'String') continue;
    const isLength = array.components > 1 && field.component === 'magnitude';
    if (array.components > 1 && field.component !== 'magnitude' && field.component >= array.components) continue;
    isWhole &&= !isLength && !array.type.startsWith('Float');
    const all = await fieldValues(dataset, field, task);
    const skipped = await unseenTuples(dataset, field.on, task);
    for (let at = 0; at < all.length; at += RUN_LENGTH) {
      task.report('Counting values', at / all.length);
      values.add(all.subarray(at, at + RUN_LENGTH), skipped?.subarray(at, at + RUN_LENGTH));
    }
  }
  const { runs, nans, infinite } = values;
  const statistics = runs.reduce((all, run) => all.add(run), new Statistics());
  // Beyond this, a double cannot lie halfway between two integers.
  isWhole &&= Math.max(-statistics.min, statistics.max) < 2 ** 51;
  const counted = { kind: 'histogram', finite: statistics.finite, nans, infinite, isWhole, isSampled } as const;
  if (statistics.finite === 0) return counted;
  const bins = emptyBins(statistics, isWhole);
  for (const run of runs) fillBins(bins, run);
  return { ...counted, bins, spread: spreadOf(runs, statistics, task) };
}
