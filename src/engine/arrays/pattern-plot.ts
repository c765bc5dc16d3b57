import type { ArrayRequest, PatternPlot } from '../../array-protocol';
import { Growable } from '../../data/growable';
import type { Task } from '../../data/task';
import { toNumbers } from '../../data/value-types';
import type { SparseArray } from '../../formats/arrays/sparse';

const MOST_BINS = 400;

/** Counts the entries in bins over two dimensions. The others are seen through; a missing one has a single index. */
export async function patternPlot(
  array: SparseArray,
  request: ArrayRequest<'pattern'>,
  task: Task,
): Promise<PatternPlot> {
  const { coordinates, values } = await array.load(task);
  const numbers = Array.isArray(values) ? undefined : toNumbers(values);
  const axes = request.axes.map((axis, side) => {
    const whole = array.axes.at(axis) ?? { begin: 0, end: 1 };
    const [low, high] = request.window?.[side] ?? [-Infinity, Infinity];
    const begin = Math.max(whole.begin, Math.min(whole.end - 1, Math.round(low)));
    const size = Math.max(1, Math.min(whole.end, Math.round(high) + 1) - begin);
    return { begin, size, step: Math.ceil(size / MOST_BINS) };
  });
  const [rows, columns] = request.axes.map((axis) => coordinates.at(axis) ?? new Float64Array(values.length));
  const [down, across] = axes;
  const counts = new Uint32Array(MOST_BINS ** 2);
  const firsts = new Float64Array(MOST_BINS ** 2);
  for (let entry = 0; entry < values.length; entry++) {
    const row = rows[entry] - down.begin;
    const column = columns[entry] - across.begin;
    if (!(row >= 0 && row < down.size && column >= 0 && column < across.size)) continue;
    const bin = Math.floor(row / down.step) * MOST_BINS + Math.floor(column / across.step);
    if (counts[bin]++ === 0) firsts[bin] = numbers ? numbers[entry] : NaN;
  }
  const bins = new Growable(new Float64Array(64));
  for (let bin = 0; bin < counts.length; bin++) {
    if (counts[bin] === 0) continue;
    bins.push(Math.floor(bin / MOST_BINS));
    bins.push(bin % MOST_BINS);
    bins.push(counts[bin]);
    bins.push(firsts[bin]);
  }
  return { axes, bins: bins.finish() };
}
