import type { Cells } from '../../data/dataset';
import { idList, type IdList } from '../../data/growable';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { Crew, joinedParts, PART, partsFor } from './crew';
import { RUN, RUN_RANGES_KERNEL, RUN_SEARCH_KERNEL } from './run-ranges';

/** In bytes that are read. */
const COST_OF_A_CELL = 20;
const RUNS_IN_A_GROUP = 8;

/** Adds those of the ranges from number `first` to `end` that a cut may pass through. */
type Finder = (ranges: Float64Array, first: number, end: number, found: IdList) => void;

/** The range of each component of some values in each run of cells, and in each group of runs. */
export class RunIndex {
  private readonly count: number;
  private readonly groups: Float64Array;

  constructor(
    private readonly ranges: Float64Array,
    components: number,
  ) {
    const width = 2 * components;
    this.count = ranges.length / width;
    const groups = (this.groups = new Float64Array(width * Math.ceil(this.count / RUNS_IN_A_GROUP)));
    for (let at = 0; at < groups.length; at++) groups[at] = at & 1 ? -Infinity : Infinity;
    for (let run = 0, from = 0; run < this.count; run++) {
      for (let to = width * Math.floor(run / RUNS_IN_A_GROUP), end = to + width; to < end; to += 2, from += 2) {
        groups[to] = Math.min(groups[to], ranges[from]);
        groups[to + 1] = Math.max(groups[to + 1], ranges[from + 1]);
      }
    }
  }

  runs(find: Finder): Int32Array {
    const [groups, runs] = [idList(), idList()];
    find(this.groups, 0, Math.ceil(this.count / RUNS_IN_A_GROUP), groups);
    for (let i = 0; i < groups.length; i++) {
      const first = RUNS_IN_A_GROUP * groups.items[i];
      find(this.ranges, first, Math.min(this.count, first + RUNS_IN_A_GROUP), runs);
    }
    return runs.finish();
  }

  /** The runs whose values, of one component, reach into a range. */
  runsReaching(low: number, high: number): Int32Array {
    return this.runs((ranges, first, end, found) => {
      for (let at = first; at < end; at++) if (ranges[2 * at] <= high && ranges[2 * at + 1] >= low) found.push(at);
    });
  }
}

/** By values and cells, so that a step which only adds an array keeps the index of its input. */
const KNOWN = new WeakMap<Numbers, WeakMap<Cells, RunIndex | undefined>>();

/** A first search has none, since it pays only for later ones. */
export function runIndexOf(cells: Cells, values: Numbers, components: number, task: Task): RunIndex | undefined {
  const known = KNOWN.get(values) ?? new WeakMap<Cells, RunIndex | undefined>();
  KNOWN.set(values, known);
  if (!known.has(cells)) known.set(cells, undefined);
  else if (!known.get(cells)) {
    const { types, offsets, connectivity } = cells;
    const crew = new Crew(connectivity.byteLength, task, 'Indexing cells');
    const ranges = crew.allocate('Float64', 2 * components * Math.ceil(types.length / RUN));
    crew.run(RUN_RANGES_KERNEL, { offsets, connectivity, values, components, ranges }, partsFor(types.length));
    known.set(cells, new RunIndex(ranges, components));
  }
  return known.get(cells);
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
