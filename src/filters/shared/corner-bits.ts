import { cellCount, isMesh, type Cells, type Grid, type PointDataset } from '../../data/dataset';
import { cellDimensions, pointDimensions } from '../../data/extent';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Kernel } from '../../platform/threads';
import { Crew, PART, partsFor } from './crew';

/**
 * Long loops are made of calls for so many cells each. A short function that is called often is compiled sooner, and
 * better, than one that is replaced while it runs.
 */
export const BATCH = 4096;

type Corners = Pick<Cells, 'offsets' | 'connectivity'>;

/** Fills the start of `joined`, for the cells from `first` to `end`, with the bits that any of a cell's points has. */
function joinOnMesh(cells: Corners, bits: Uint8Array, first: number, end: number, joined: Uint8Array): void {
  const { offsets, connectivity: ids } = cells;
  for (let cell = first, at = offsets[first]; cell < end; cell++) {
    const last = offsets[cell + 1];
    let any = 0;
    for (; at + 4 <= last; at += 4) any |= bits[ids[at]] | bits[ids[at + 1]] | bits[ids[at + 2]] | bits[ids[at + 3]];
    while (at < last) any |= bits[ids[at++]];
    joined[cell - first] = any;
  }
}

export const JOIN_KERNEL: Kernel<Corners & { readonly bits: Uint8Array; readonly joined: Uint8Array }> = {
  name: 'join corner bits',
  prepare: (job) => (part) => {
    const { bits, joined } = job;
    for (let first = part * PART, last = Math.min(joined.length, first + PART); first < last; first += BATCH)
      joinOnMesh(job, bits, first, Math.min(last, first + BATCH), joined.subarray(first));
  },
};

function joinOnAll({ types, offsets, connectivity }: Cells, own: Uint8Array, task: Task, activity: string): Uint8Array {
  const crew = new Crew(connectivity.byteLength, task, activity);
  const [bits, joined] = [crew.share(own), crew.allocate('UInt8', types.length)];
  crew.run(JOIN_KERNEL, { offsets, connectivity, bits, joined }, partsFor(types.length));
  return joined;
}

/** Four cells at a time. `steps` lead to a cell's corners; along a flat axis they are 0. */
function joinRow(
  bits: DataView,
  point: number,
  steps: readonly number[],
  count: number,
  joined: DataView,
  at: number,
): void {
  const [x, y, z] = steps;
  const end = at + count;
  for (; at + 4 <= end; at += 4, point += 4) {
    const near =
      bits.getInt32(point, true) |
      bits.getInt32(point + x, true) |
      bits.getInt32(point + y, true) |
      bits.getInt32(point + x + y, true);
    const far =
      bits.getInt32(point + z, true) |
      bits.getInt32(point + z + x, true) |
      bits.getInt32(point + z + y, true) |
      bits.getInt32(point + z + x + y, true);
    joined.setInt32(at, near | far, true);
  }
  for (; at < end; at++, point++) {
    let any = 0;
    for (let corner = 0; corner < 8; corner++)
      any |= bits.getUint8(point + (corner & 1) * x + ((corner >> 1) & 1) * y + (corner >> 2) * z);
    joined.setUint8(at, any);
  }
}

function joinOnGrid({ extent }: Grid, bits: Uint8Array, first: number, joined: Uint8Array): void {
  const [[px, py, pz], [cx, cy]] = [pointDimensions(extent), cellDimensions(extent)];
  const steps = [px > 1 ? 1 : 0, py > 1 ? px : 0, pz > 1 ? px * py : 0];
  const [from, to] = [bits, joined].map(({ buffer, byteOffset, length }) => new DataView(buffer, byteOffset, length));
  for (let at = 0, row = Math.floor(first / cx), i = first % cx; at < joined.length; row++, i = 0) {
    const count = Math.min(cx - i, joined.length - at);
    joinRow(from, i + px * ((row % cy) + py * Math.floor(row / cy)), steps, count, to, at);
    at += count;
  }
}

/** Hands `use`, for one batch of cells after another, the bits that any of each cell's points has. */
export function joinCornerBits(
  dataset: PointDataset,
  bits: Uint8Array,
  task: Task,
  activity: string,
  use: (joined: Uint8Array, first: number) => void,
): void {
  const count = cellCount(dataset);
  if (isMesh(dataset)) {
    const joined = joinOnAll(dataset.cells, bits, task, activity);
    for (let first = 0; first < count; first += BATCH) use(joined.subarray(first, first + BATCH), first);
    return;
  }
  const room = new Uint8Array(Math.min(count, BATCH));
  for (let first = 0; first < count; first += BATCH) {
    if ((first & REPORT_MASK) === 0) task.report(activity, first / count);
    const joined = room.subarray(0, count - first);
    joinOnGrid(dataset, bits, first, joined);
    use(joined, first);
  }
}
