import type { Numbers } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';
import { cutAxes, findPlaces, type SignedGrid } from './cut-places';

/** A point has a slot in an even and an odd layer for the edge that reaches it along each axis. */
export const SLOTS = 3;
/** More than the corners of the triangles in one cell. */
export const CASE_SIZE = 32;
/** Places in a job's `flaws`. */
export const HAS_COPIES = 0;
export const HAS_GAPS = 1;

/** A point that lies on one of the source has it as both ends. A triangle that is to go has the source cell -1. */
export interface Triangles {
  readonly ends: Int32Array;
  readonly fractions: Float64Array;
  readonly connectivity: Int32Array;
  readonly sourceCells: Int32Array;
}

interface CutJob {
  readonly grid: SignedGrid;
  readonly values: Numbers;
  readonly level: number;
  readonly hidden: Uint8Array | undefined;
  /** For each case, in an even and an odd layer: its number of corners plus one, then the steps to their slots. */
  readonly cases: Int32Array;
  /** The result's first point in each layer, and its first triangle in each slab. */
  readonly firstPoints: Int32Array;
  readonly firstTriangles: Int32Array;
  readonly result: Triangles;
  readonly flaws: Int32Array;
}

/** Of the four points of a layer that end at one. */
function isFiniteFace(values: Numbers, last: number, nx: number): boolean {
  const sum = values[last] / 4 + values[last - 1] / 4 + (values[last - nx] / 4 + values[last - nx - 1] / 4);
  return sum - sum === 0;
}

/** Writes each slab's points and triangles in their place. Those on the edges of two layers are kept in a table. */
class SlabCutter {
  private readonly slots: Int32Array;
  private readonly places: Int32Array;
  private point = 0;
  private triangle = 0;

  constructor(private readonly job: CutJob) {
    this.slots = new Int32Array(2 * SLOTS * job.grid.nx * job.grid.ny);
    this.places = new Int32Array(2 * job.grid.nx);
  }

  cut(slab: number): void {
    const { grid, firstPoints, firstTriangles } = this.job;
    const [first, end] = [slab * grid.depth, Math.min(grid.nz, (slab + 1) * grid.depth)];
    this.triangle = firstTriangles[slab];
    // The points of the layer before are another slab's to write.
    for (let k = Math.max(0, first - 1); k < end; k++) {
      this.point = firstPoints[k];
      for (let j = 0; j < grid.ny; j++) {
        const count = findPlaces(grid, j, k, this.places);
        this.addPoints(count, j, k, k >= first);
        if (k >= first && j > 0 && k > 0) this.addTriangles(count, j, k);
      }
    }
  }

  private addPoints(count: number, j: number, k: number, isOwn: boolean): void {
    const { slots, places, job } = this;
    const { values, level } = job;
    const { nx, ny } = job.grid;
    const { ends, fractions } = job.result;
    let { point } = this;
    for (let at = 0; at < count; at += 2) {
      const inLayer = places[at] + nx * j;
      const last = inLayer + nx * ny * k;
      const mask = places[at + 1];
      for (let axes = cutAxes(mask); axes; axes &= axes - 1, point++) {
        const axis = (axes & -axes) >> 1;
        slots[SLOTS * (2 * inLayer + (k & 1)) + axis] = point;
        if (!isOwn) continue;
        const step = axis === 0 ? 1 : axis === 1 ? nx : nx * ny;
        const above = last - (step & ((mask >> 7) - 1));
        const below = last - (step & (0 - (mask >> 7)));
        const start = values[above] - level;
        ends[2 * point] = above;
        ends[2 * point + 1] = start === 0 ? above : below;
        if (start === 0) job.flaws[HAS_COPIES] = 1;
        else fractions[point] = start / (start - (values[below] - level));
      }
    }
    this.point = point;
  }

  private addTriangles(count: number, j: number, k: number): void {
    const { slots, places, job } = this;
    const { values, hidden, cases } = job;
    const { nx, ny } = job.grid;
    const { connectivity, sourceCells } = job.result;
    let { triangle } = this;
    for (let at = places[0] === 0 ? 2 : 0; at < count; at += 2) {
      const inLayer = places[at] + nx * j;
      const last = inLayer + nx * ny * k;
      let cell = places[at] - 1 + (nx - 1) * (j - 1 + (ny - 1) * (k - 1));
      if ((hidden && hidden[cell]) || !isFiniteFace(values, last, nx) || !isFiniteFace(values, last - nx * ny, nx)) {
        job.flaws[HAS_GAPS] = 1;
        cell = -1;
      }
      const slot = SLOTS * (2 * inLayer + (k & 1));
      const first = CASE_SIZE * (2 * places[at + 1] + (k & 1));
      for (let corner = first + 1, end = first + cases[first]; corner < end; corner += 3, triangle++) {
        connectivity[3 * triangle] = slots[slot + cases[corner]];
        connectivity[3 * triangle + 1] = slots[slot + cases[corner + 1]];
        connectivity[3 * triangle + 2] = slots[slot + cases[corner + 2]];
        sourceCells[triangle] = cell;
      }
    }
    this.triangle = triangle;
  }
}

export const CUT_KERNEL: Kernel<CutJob> = {
  name: 'cut slabs',
  prepare(job) {
    const cutter = new SlabCutter(job);
    return (slab) => cutter.cut(slab);
  },
};
