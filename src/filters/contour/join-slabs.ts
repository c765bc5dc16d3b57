import type { Kernel } from '../../platform/threads';
import { BATCH } from '../shared/corner-bits';
import type { EdgeCut } from '../shared/edge-cut';
import { RECORD } from './layer-cutter';
import { BORROWED, POINTS, TRIANGLES, type Slab } from './slab-cutter';

type Triangles = Required<EdgeCut>;

interface JoinJob {
  readonly slabs: readonly Slab[];
  /** Of each slab, in the result. */
  readonly firstPoints: readonly number[];
  readonly firstTriangles: readonly number[];
  readonly result: Triangles;
}

function copyPoints(
  words: Int32Array,
  reals: Float64Array,
  first: number,
  end: number,
  to: number,
  all: Triangles,
): void {
  const { ends, fractions } = all;
  for (let point = first; point < end; point++) {
    ends[2 * (to + point)] = words[4 * point];
    ends[2 * (to + point) + 1] = words[4 * point + 1];
    fractions[to + point] = reals[2 * point + 1];
  }
}

function copyTriangles(words: Int32Array, shift: number, first: number, end: number, to: number, all: Triangles): void {
  const { connectivity, sourceCells, offsets } = all;
  for (let from = RECORD * first, at = 3 * (to + first), triangle = first; triangle < end; triangle++) {
    connectivity[at++] = words[from++] + shift;
    connectivity[at++] = words[from++] + shift;
    connectivity[at++] = words[from++] + shift;
    sourceCells[to + triangle] = words[from++];
    offsets[to + triangle + 1] = at;
  }
}

export const JOIN_SLABS_KERNEL: Kernel<JoinJob> = {
  name: 'join slabs',
  prepare: (job) => (part) => {
    const { points, triangles, tally } = job.slabs[part];
    const [point, triangle] = [job.firstPoints[part] | 0, job.firstTriangles[part] | 0];
    const [reals, shift] = [new Float64Array(points.buffer), (point - tally[BORROWED]) | 0];
    for (let first = 0; first < tally[POINTS]; first += BATCH)
      copyPoints(points, reals, first, Math.min(tally[POINTS], first + BATCH) | 0, point, job.result);
    for (let first = 0; first < tally[TRIANGLES]; first += BATCH)
      copyTriangles(triangles, shift, first, Math.min(tally[TRIANGLES], first + BATCH) | 0, triangle, job.result);
  },
};
