import type { Cells } from '../../data/dataset';
import type { Numbers } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';
import { PART } from './crew';
import { WITHIN } from './point-sides';

/** Cells that follow each other mostly lie close, so that a run of them can be passed over at once. */
export const RUN = 16;

interface RangesJob extends Pick<Cells, 'offsets' | 'connectivity'> {
  readonly values: Numbers;
  readonly components: number;
  /** For each run and component, the least and the greatest value at the cells' points. */
  readonly ranges: Float64Array;
}

function measureRun({ offsets, connectivity: ids, values, components, ranges }: RangesJob, run: number): void {
  const start = offsets[RUN * run];
  const end = offsets[Math.min(offsets.length - 1, RUN * (run + 1))];
  for (let component = 0, at = 2 * components * run; component < components; component++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i++) {
      const value = values[components * ids[i] + component];
      if (value < low) low = value;
      if (value > high) high = value;
      // A NaN counts as within every range, as it does where there is no index.
      if (value !== value) low = -(high = Infinity);
    }
    ranges[at++] = low;
    ranges[at++] = high;
  }
}

export const RUN_RANGES_KERNEL: Kernel<RangesJob> = {
  name: 'run ranges',
  prepare: (job) => (part) => {
    const runs = Math.ceil((job.offsets.length - 1) / RUN);
    for (let run = part * (PART / RUN), end = Math.min(runs, run + PART / RUN); run < end; run++) measureRun(job, run);
  },
};

interface SearchJob extends Pick<Cells, 'offsets' | 'connectivity'> {
  readonly runs: Int32Array;
  readonly sides: Uint8Array;
  /** Each part lists its cells in its own share of this, and counts them. */
  readonly found: Int32Array;
  readonly counts: Int32Array;
}

/** Returns the place after the last cell that it has listed. */
function searchRun({ offsets, connectivity: ids, sides, found }: SearchJob, run: number, next: number): number {
  for (let cell = RUN * run, end = Math.min(offsets.length - 1, cell + RUN), at = offsets[cell]; cell < end; cell++) {
    const last = offsets[cell + 1];
    let any = 0;
    for (; at + 4 <= last; at += 4)
      any |= sides[ids[at]] | sides[ids[at + 1]] | sides[ids[at + 2]] | sides[ids[at + 3]];
    while (at < last) any |= sides[ids[at++]];
    if (any === WITHIN) found[next++] = cell;
  }
  return next;
}

export const RUN_SEARCH_KERNEL: Kernel<SearchJob> = {
  name: 'search runs',
  prepare: (job) => (part) => {
    let next = part * PART;
    for (let i = next / RUN, end = Math.min(job.runs.length, i + PART / RUN); i < end; i++)
      next = searchRun(job, job.runs[i], next);
    job.counts[part] = next - part * PART;
  },
};
