import type { Interval, LinePlot } from '../../array-protocol';
import { arrayNamed } from '../../data/data-array';
import type { ImageGrid } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { pointDimensions } from '../../data/extent';
import { REPORT_MASK, type Task } from '../../data/task';
import { toNumbers, type Numbers, type NumericValues } from '../../data/value-types';
import { quoted } from '../../data/wording';
import { arrange } from '../../formats/arrays/arrangement';
import { timesOf } from '../../formats/arrays/content';
import type { Variable } from '../../formats/arrays/variable';
import { indexAtOrBelow } from '../../platform/byte-source';

/** Values along one axis. */
export interface Curve {
  readonly name: string;
  readonly xLabel: string;
  /** Ascending where it is a list. */
  readonly x: readonly number[] | { readonly origin: number; readonly spacing: number };
  readonly values: Numbers;
  readonly components: number;
  readonly componentNames?: readonly (string | undefined)[];
}

const STRETCHES = 2000;
const MOST_SERIES = 12;

/** An array of a one-dimensional image. */
export async function curveAlong(image: ImageGrid, name: string, task: Task): Promise<Curve> {
  const array = arrayNamed(image.pointData, name);
  if (!array || array.type === 'String') throw new LensError(`${quoted(name)} has no numbers to plot.`);
  const axis = Math.max(
    0,
    pointDimensions(image.extent).findIndex((size) => size > 1),
  );
  const x = { origin: image.origin[axis], spacing: image.spacing[axis] };
  const xLabel = x.origin === 0 && x.spacing === 1 ? 'index from 0' : 'position';
  return { ...array, xLabel, x, values: toNumbers((await array.load(task)) as NumericValues) };
}

/** A single tuple, through all its steps. */
export async function curveThroughTime(variable: Variable, task: Task): Promise<Curve> {
  const { components, componentNames } = arrange(variable, variable.at(0));
  const values = new Float64Array(variable.steps * components).fill(NaN);
  for (let step = 0; step < variable.steps; step++) {
    if ((step & (REPORT_MASK >> 4)) === 0) task.report('Reading', step / variable.steps);
    const tuple = await variable.at(step).payload.read(0, components, task);
    values.set(toNumbers(tuple as NumericValues), step * components);
  }
  const xLabel = variable.times?.() ? 'time' : 'step';
  return { name: variable.name, xLabel, x: timesOf(variable), values, components, componentNames };
}

/** The points from just before a window to just after it. */
function reach({ x }: Curve, count: number, window: Interval | undefined): [first: number, end: number] {
  if (!window) return [0, count];
  const places = window.map((at) => ('origin' in x ? Math.floor((at - x.origin) / x.spacing) : indexAtOrBelow(x, at)));
  const first = Math.min(count, Math.max(0, Math.min(...places)));
  return [first, Math.max(first, Math.min(count, Math.max(...places) + 2))];
}

/** Two points for each stretch, which are its extremes in the order in which they come. No spike is lost. */
function extremes(
  { values, components }: Curve,
  component: number,
  first: number,
  end: number,
  step: number,
): Float64Array {
  const kept = new Float64Array(2 * Math.ceil((end - first) / step));
  for (let start = first, at = 0; start < end; start += step, at += 2) {
    let min = Infinity;
    let max = -Infinity;
    let isRising = true;
    for (let i = start, stop = Math.min(end, start + step); i < stop; i++) {
      const value = values[i * components + component];
      if (value - value !== 0) continue;
      if (value < min || value > max) isRising = value > max;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    kept[at] = isRising ? min : max;
    kept[at + 1] = isRising ? max : min;
  }
  return kept;
}

export function linePlot(curve: Curve, window?: Interval): LinePlot {
  const { name, xLabel, x, values, components, componentNames } = curve;
  const [first, end] = reach(curve, values.length / components, window);
  const isReduced = end - first > 2 * STRETCHES;
  const step = isReduced ? Math.ceil((end - first) / STRETCHES) : 1;
  const places = Float64Array.from({ length: isReduced ? 2 * Math.ceil((end - first) / step) : end - first }, (_, i) =>
    isReduced ? Math.min(end - 1, first + (i >> 1) * step + (i & 1) * (step - 1)) : first + i,
  );
  const isDescending = 'origin' in x && x.spacing < 0;
  const ascending = (list: Float64Array): Float64Array => (isDescending ? list.reverse() : list);
  const series = Array.from({ length: Math.min(components, MOST_SERIES) }, (_, component) => ({
    label: components === 1 ? name : (componentNames?.[component] ?? `component ${component + 1}`),
    values: ascending(
      isReduced ? extremes(curve, component, first, end, step) : places.map((i) => values[i * components + component]),
    ),
  }));
  const positions = ascending(places.map((i) => ('origin' in x ? x.origin + i * x.spacing : x[i])));
  return { xLabel, x: positions, series, omittedSeries: components - series.length, isReduced };
}
