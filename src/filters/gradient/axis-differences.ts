import type { Numbers } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';

const PLACES_IN_A_PART = 1 << 17;

interface DifferencesJob {
  readonly values: Numbers;
  readonly components: number;
  readonly hidden: Uint8Array | undefined;
  /** Where the values lie along each axis. */
  readonly ticks: readonly Float64Array[];
  readonly gradients: Float64Array;
}

/** Along one axis, for the places of a row from `start` to `end`. `across` is the row's index on that axis. */
function differAlong(
  job: DifferencesJob,
  axis: number,
  first: number,
  start: number,
  end: number,
  across: number,
): void {
  const { values, components, hidden, ticks, gradients } = job;
  const along = ticks[axis];
  const stride = axis === 0 ? 1 : axis === 1 ? ticks[0].length : ticks[0].length * ticks[1].length;
  for (let i = start, id = first + start; i < end; i++, id++) {
    const index = axis === 0 ? i : across;
    const back = index > 0 && !hidden?.[id - stride] ? 1 : 0;
    const ahead = index + 1 < along.length && !hidden?.[id + stride] ? 1 : 0;
    const length = along[index + ahead] - along[index - back];
    if (length === 0) continue;
    const from = (id - back * stride) * components;
    const to = (id + ahead * stride) * components;
    for (let c = 0; c < components; c++)
      gradients[3 * (id * components + c) + axis] = (values[to + c] - values[from + c]) / length;
  }
}

/** The same along all three axes at once, for the inner places of a row where none is hidden. */
function differWithin(
  { values, components, ticks, gradients }: DifferencesJob,
  first: number,
  j: number,
  k: number,
): void {
  const [xs, ys, zs] = ticks;
  const row = components * xs.length;
  const layer = row * ys.length;
  const up = j + 1 < ys.length ? 1 : 0;
  const down = j > 0 ? 1 : 0;
  const ahead = k + 1 < zs.length ? 1 : 0;
  const back = k > 0 ? 1 : 0;
  const dy = ys[j + up] - ys[j - down];
  const dz = zs[k + ahead] - zs[k - back];
  for (let i = 1, at = components * (first + 1); i + 1 < xs.length; i++) {
    const dx = xs[i + 1] - xs[i - 1];
    for (const end = at + components; at < end; at++) {
      if (dx !== 0) gradients[3 * at] = (values[at + components] - values[at - components]) / dx;
      if (dy !== 0) gradients[3 * at + 1] = (values[at + up * row] - values[at - down * row]) / dy;
      if (dz !== 0) gradients[3 * at + 2] = (values[at + ahead * layer] - values[at - back * layer]) / dz;
    }
  }
}

function differRow(job: DifferencesJob, row: number): void {
  const nx = job.ticks[0].length;
  const ny = job.ticks[1].length;
  const [first, j, k] = [row * nx, row % ny, Math.floor(row / ny)];
  if (!job.hidden) differWithin(job, first, j, k);
  for (let axis = 0; axis < 3; axis++) {
    const across = axis === 1 ? j : k;
    differAlong(job, axis, first, 0, job.hidden ? nx : 1, across);
    if (!job.hidden) differAlong(job, axis, first, nx - 1, nx, across);
  }
}

export function rowsInPart(nx: number): number {
  return Math.ceil(PLACES_IN_A_PART / nx);
}

export const DIFFERENCES_KERNEL: Kernel<DifferencesJob> = {
  name: 'differences',
  prepare(job) {
    const [nx, ny, nz] = job.ticks.map(({ length }) => length);
    const rows = rowsInPart(nx);
    return (part) => {
      for (let row = part * rows, end = Math.min(ny * nz, row + rows); row < end; row++) differRow(job, row);
    };
  },
};
