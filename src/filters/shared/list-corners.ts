// Each kernel runs twice: to mark the points that some cells use, and then to list their corners by those points' new ids.
import type { Cells } from '../../data/dataset';
import type { Kernel } from '../../platform/threads';
import { PART } from './crew';

export interface CornersPass {
  readonly cellIds: Int32Array;
  readonly isUsed: Uint8Array;
  readonly list?: { readonly newIds: Int32Array; readonly offsets: Int32Array; readonly connectivity: Int32Array };
}

type MeshJob = CornersPass & { readonly source: Pick<Cells, 'offsets' | 'connectivity'> };

interface GridJob extends CornersPass {
  /** The ids of the first cell's corners. */
  readonly steps: Int32Array;
  /** The cells along i and j, then the points. */
  readonly counts: Int32Array;
}

const STRETCH = 1024;

function inStretches<A extends CornersPass>(
  job: A,
  run: (job: A, first: number, end: number) => void,
): (part: number) => void {
  return (part) => {
    for (let first = part * PART, last = Math.min(job.cellIds.length, first + PART); first < last; first += STRETCH)
      run(job, first, Math.min(last, first + STRETCH));
  };
}

function markOnMesh(
  { cellIds, isUsed, source: { offsets, connectivity: ids } }: MeshJob,
  first: number,
  end: number,
): void {
  for (let i = first; i < end; i++) {
    const last = offsets[cellIds[i] + 1];
    let at = offsets[cellIds[i]];
    for (; at + 4 <= last; at += 4)
      isUsed[ids[at]] = isUsed[ids[at + 1]] = isUsed[ids[at + 2]] = isUsed[ids[at + 3]] = 1;
    while (at < last) isUsed[ids[at++]] = 1;
  }
}

function listOnMesh(
  { cellIds, list, source: { offsets, connectivity: ids } }: MeshJob,
  first: number,
  end: number,
): void {
  const { newIds, connectivity } = list!;
  for (let i = first, to = list!.offsets[first]; i < end; i++) {
    const last = offsets[cellIds[i] + 1];
    let at = offsets[cellIds[i]];
    for (; at + 4 <= last; at += 4, to += 4) {
      connectivity[to] = newIds[ids[at]];
      connectivity[to + 1] = newIds[ids[at + 1]];
      connectivity[to + 2] = newIds[ids[at + 2]];
      connectivity[to + 3] = newIds[ids[at + 3]];
    }
    while (at < last) connectivity[to++] = newIds[ids[at++]];
  }
}

function passOnGrid({ cellIds, isUsed, list, steps, counts }: GridJob, first: number, end: number): void {
  const size = steps.length;
  const cx = counts[0];
  const cy = counts[1];
  for (let i = first, rowStart = 0, shift = 0; i < end; i++) {
    const cell = cellIds[i];
    if (cell < rowStart || cell - rowStart >= cx) {
      const row = (cell / cx) | 0;
      const layer = (row / cy) | 0;
      rowStart = row * cx;
      shift = counts[2] * (row - layer * cy + counts[3] * layer) - rowStart;
    }
    const point = cell + shift;
    if (!list) {
      for (let corner = 0; corner < size; corner++) isUsed[point + steps[corner]] = 1;
      continue;
    }
    const { newIds, offsets, connectivity } = list;
    for (let corner = 0, to = size * i; corner < size; corner++) connectivity[to++] = newIds[point + steps[corner]];
    offsets[i + 1] = size * (i + 1);
  }
}

export const MESH_CORNERS_KERNEL: Kernel<MeshJob> = {
  name: 'mesh corners',
  prepare: (job) => inStretches(job, job.list ? listOnMesh : markOnMesh),
};

/** It writes the offsets too. */
export const GRID_CORNERS_KERNEL: Kernel<GridJob> = {
  name: 'grid corners',
  prepare: (job) => inStretches(job, passOnGrid),
};
