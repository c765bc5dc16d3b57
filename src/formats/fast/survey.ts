// The same results as the plain code in src/data gives, sooner for large arrays of reals.
import { boundsOfPoints } from '../../data/coordinates';
import { Statistics } from '../../data/statistics';
import { bytesOf, isReals, type NumericValues, type Reals } from '../../data/value-types';
import type { Bounds } from '../../data/vector';
import { INPUT, OUTPUT, withDecoders, type Decoders } from './decoders';

const GROUP_BYTES = 48;
const RUN_BYTES = GROUP_BYTES << 12;
const LEAST_BYTES = 1 << 12;

/** Brings reals to `INPUT`. If all are finite, gives a few points that have the same range on each axis. */
function extremesOf(decoders: Decoders, values: Reals): Reals | undefined {
  const { run } = decoders;
  const width = values.BYTES_PER_ELEMENT;
  decoders.put(INPUT, bytesOf(values));
  if (!run.extremes(INPUT, values.byteLength, width, OUTPUT)) return undefined;
  return new (width === 4 ? Float32Array : Float64Array)(run.memory.buffer, OUTPUT, (2 * GROUP_BYTES) / width);
}

/** Offers runs of whole groups to `fast`. What that declines goes to `plain`, in order. */
function inRuns(values: Reals, fast: (decoders: Decoders, run: Reals) => boolean, plain: (run: Reals) => void): void {
  const [length, group] = [RUN_BYTES, GROUP_BYTES].map((bytes) => bytes / values.BYTES_PER_ELEMENT);
  const grouped = values.byteLength < LEAST_BYTES ? 0 : values.length - (values.length % group);
  for (let first = 0; first < grouped; first += length) {
    const run = values.subarray(first, Math.min(grouped, first + length));
    if (!withDecoders((decoders) => fast(decoders, run))) plain(run);
  }
  plain(values.subarray(grouped));
}

export function surveyValues(values: NumericValues, statistics = new Statistics()): Statistics {
  if (!isReals(values)) return statistics.add(values);
  const addFast = (decoders: Decoders, run: Reals): boolean => {
    const extremes = extremesOf(decoders, run);
    if (!extremes) return false;
    const sum = decoders.run.addReals(INPUT, run.byteLength, run.BYTES_PER_ELEMENT, statistics.sum);
    return statistics.addSummed(run.length, Math.min(...extremes), Math.max(...extremes), sum);
  };
  inRuns(values, addFast, (run) => statistics.add(run));
  return statistics;
}

export function surveyPoints(points: Reals): Bounds | undefined {
  const corners: number[] = [];
  const enclose = (some: Reals): void => {
    const box = boundsOfPoints(some);
    if (box) corners.push(box[0], box[2], box[4], box[1], box[3], box[5]);
  };
  const encloseFast = (decoders: Decoders, run: Reals): boolean => {
    const extremes = extremesOf(decoders, run);
    if (extremes) enclose(extremes);
    return extremes !== undefined;
  };
  inRuns(points, encloseFast, enclose);
  return boundsOfPoints(new Float64Array(corners));
}
