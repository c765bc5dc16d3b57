import type { Cells } from '../../data/dataset';
import type { Numbers } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';
import { PART } from './crew';

/** Cells that follow each other mostly lie close, so that a run of them can be passed over at once. */
export const RUN = 32;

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
