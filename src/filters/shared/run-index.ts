import type { Cells } from '../../data/dataset';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { Crew, joinedParts, PART, partsFor } from './crew';
import { RUN, RUN_RANGES_KERNEL, RUN_SEARCH_KERNEL } from './run-ranges';

/** In bytes that are read. */
const COST_OF_A_CELL = 20;

/** By values and cells, so that a step which only adds an array keeps the index of its input. */
const KNOWN = new WeakMap<Numbers, WeakMap<Cells, Float64Array | undefined>>();

/** The ranges of some values in each run of cells. A first search has none, since they pay only for later ones. */
export function runRangesOf(cells: Cells, values: Numbers, components: number, task: Task): Float64Array | undefined {
  const known = KNOWN.get(values) ?? new WeakMap<Cells, Float64Array | undefined>();
  KNOWN.set(values, known);
  if (!known.has(cells)) known.set(cells, undefined);
  else if (!known.get(cells)) {
    const { types, offsets, connectivity } = cells;
    const crew = new Crew(connectivity.byteLength, task, 'Indexing cells');
    const ranges = crew.allocate('Float64', 2 * components * Math.ceil(types.length / RUN));
    crew.run(RUN_RANGES_KERNEL, { offsets, connectivity, values, components, ranges }, partsFor(types.length));
    known.set(cells, ranges);
  }
  return known.get(cells);
}

/** The runs whose values reach into a range. */
export function runsReaching(ranges: Float64Array, low: number, high: number): Int32Array {
  const runs = idList();
  for (let run = 0; 2 * run < ranges.length; run++)
    if (ranges[2 * run] <= high && ranges[2 * run + 1] >= low) runs.push(run);
  return runs.finish();
}

/** The cells of some runs that reach a range, given the sides of their points. */
export function cellsInRuns(
  { offsets, connectivity }: Cells,
  runs: Int32Array,
  own: Uint8Array,
  task: Task,
): Int32Array {
  const crew = new Crew(COST_OF_A_CELL * RUN * runs.length, task, 'Finding cells');
  const [found, counts] = [RUN * runs.length, partsFor(RUN * runs.length)].map((size) => crew.allocate('Int32', size));
  crew.run(RUN_SEARCH_KERNEL, { offsets, connectivity, runs, sides: crew.share(own), found, counts }, counts.length);
  return joinedParts(found, counts, PART);
}
