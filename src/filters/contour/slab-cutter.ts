import { copyBytes } from '#bytes';
import { allocate, bytesOf, isReals, isRealType, toNumbers, type Numbers, type Reals } from '../../data/value-types';
import type { StoredValues } from '../../formats/fast/binary';
import { streamValues } from '../../formats/fast/stream';
import type { Kernel } from '../../platform/threads';
import { LayerCutter, Records, type Layers } from './layer-cutter';

/** The cells from one layer of points to a later one, and room for the records of their contour. */
export interface Slab {
  readonly first: number;
  readonly last: number;
  readonly points: Int32Array;
  readonly triangles: Int32Array;
  /** Its numbers of points and triangles, which may exceed the room; the borrowed points; and its flaws. */
  readonly tally: Float64Array;
}

/** Places in a tally. A slab borrows the points of its first layer, which are the last of the slab before. */
export const [POINTS, TRIANGLES, BORROWED, FLAWS, TALLY_SIZE] = [0, 1, 2, 3, 4];

/** Values that are at hand, or that each thread reads for itself. */
export type GridValues = { readonly values: Numbers } | StoredValues;

type CutJob = Layers & GridValues & { readonly slabs: readonly Slab[] };

function cutSlab(cutter: LayerCutter, slab: Slab, fill: (layer: Reals, k: number) => void): void {
  const { first, last, tally } = slab;
  const [points, triangles, borrowed] = [slab.points, slab.triangles, new Int32Array()].map((all) => new Records(all));
  cutter.run.startSlab();
  for (let k = first; k <= last; k++) {
    fill(cutter.values[k & 1], k);
    cutter.run.markLayer(k);
    if (k > first) cutter.addPoints(2, k, points);
    for (let axis = 0; axis < 2; axis++) cutter.addPoints(axis, k, k === first && k > 0 ? borrowed : points);
    if (k > first) cutter.addTriangles(k, triangles);
  }
  tally.set([points.count, triangles.count, borrowed.count, cutter.run.takeFlaws()]);
}

export const CUT_KERNEL: Kernel<CutJob> = {
  name: 'cut slabs',
  prepare(job) {
    const [cutter, size, { slabs }] = [new LayerCutter(job), job.nx * job.ny, job];
    if ('values' in job) {
      const { values } = job;
      const fill = (layer: Reals, k: number): void => {
        const own = values.subarray(k * size, (k + 1) * size);
        if (isReals(own)) copyBytes(bytesOf(own), bytesOf(layer));
        else layer.set(own);
      };
      return (part) => cutSlab(cutter, slabs[part], fill);
    }
    const integers = isRealType(job.type) ? undefined : allocate(job.type, size);
    return (part) =>
      streamValues(job, (read) =>
        cutSlab(cutter, slabs[part], (layer, k) => {
          read(bytesOf(integers ?? layer), k * size);
          if (integers) layer.set(toNumbers(integers));
        }),
      );
  },
};
