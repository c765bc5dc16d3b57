import type { Reals } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';
import { PART } from './crew';

/** For each axis of an image or a rectilinear grid, the vector that each index adds to a position. */
type Terms = readonly Float64Array[];

interface PlacesJob {
  readonly points: Reals | Terms;
  /** The two ends of each point's edge or, with no `fractions`, each point of a grid itself. */
  readonly ids: Int32Array;
  readonly fractions: Float64Array | undefined;
  readonly positions: Float64Array;
}

const STRETCH = 512;
/** The first ends of a stretch of edges. */
const STARTS = new Float64Array(3 * STRETCH);

function placeOnListed(points: Reals, { ids, fractions, positions }: PlacesJob, first: number, end: number): void {
  for (let point = first; point < end; point++) {
    const from = 3 * ids[2 * point];
    const to = 3 * ids[2 * point + 1];
    const t = fractions![point];
    const x = points[from];
    const y = points[from + 1];
    const z = points[from + 2];
    positions[3 * point] = from === to ? x : t * (points[to] - x) + x;
    positions[3 * point + 1] = from === to ? y : t * (points[to + 1] - y) + y;
    positions[3 * point + 2] = from === to ? z : t * (points[to + 2] - z) + z;
  }
}

/** For edges it runs twice: `side` 0 notes their first ends, and 1 goes on from there. */
function placeOnGrid(terms: Terms, job: PlacesJob, side: number, first: number, end: number): void {
  const { ids, fractions, positions } = job;
  const [us, vs, ws] = terms;
  const nx = (us.length / 3) | 0;
  const ny = (vs.length / 3) | 0;
  for (let point = first, stride = fractions ? 2 : 1, rowStart = 0, v = 0, w = 0; point < end; point++) {
    const id = ids[stride * point + side];
    // Divisions are slow, and most points lie in the row of the one before.
    if (id < rowStart || id - rowStart >= nx) {
      const row = (id / nx) | 0;
      const layer = (row / ny) | 0;
      rowStart = row * nx;
      v = 3 * (row - layer * ny);
      w = 3 * layer;
    }
    const u = 3 * (id - rowStart);
    const x = us[u] + vs[v] + ws[w];
    const y = us[u + 1] + vs[v + 1] + ws[w + 1];
    const z = us[u + 2] + vs[v + 2] + ws[w + 2];
    const at = 3 * point;
    const start = at - 3 * first;
    if (side === 1) {
      positions[at] = STARTS[start] + fractions![point] * (x - STARTS[start]);
      positions[at + 1] = STARTS[start + 1] + fractions![point] * (y - STARTS[start + 1]);
      positions[at + 2] = STARTS[start + 2] + fractions![point] * (z - STARTS[start + 2]);
    } else {
      const target = fractions ? STARTS : positions;
      const to = fractions ? start : at;
      target[to] = x;
      target[to + 1] = y;
      target[to + 2] = z;
    }
  }
}

export const PLACES_KERNEL: Kernel<PlacesJob> = {
  name: 'place points',
  prepare: (job) => (part) => {
    const { points } = job;
    for (
      let first = part * PART, last = Math.min(job.positions.length / 3, first + PART) | 0;
      first < last;
      first += STRETCH
    ) {
      const end = Math.min(last, first + STRETCH);
      if (ArrayBuffer.isView(points)) placeOnListed(points, job, first, end);
      else for (let side = 0; side < (job.fractions ? 2 : 1); side++) placeOnGrid(points, job, side, first, end);
    }
  },
};
