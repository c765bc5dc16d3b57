import { gatherAttributes } from '../../data/array-parts';
import { CellReader } from '../../data/cells/cell-reader';
import { FaceCollector } from '../../data/cells/face-streams';
import { isMesh, pointCount } from '../../data/dataset';
import type { Cells, Dataset, Grid, Mesh, PolyhedronFaces } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { cellDimensions, pointDimensions } from '../../data/extent';
import { UNWATCHED, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { gatherTuples } from '../../data/tuples';
import { BATCH } from './corner-bits';
import { Crew, partsFor } from './crew';
import { gatherPoints } from './edge-positions';
import { GRID_CORNERS_KERNEL, MESH_CORNERS_KERNEL, type CornersPass } from './list-corners';

const ACTIVITY = 'Collecting cells';
const ALL_ONES = 0x01010101;

/** Counts the places of a batch that are not zero, and lists them from `at` on if there is a list. */
function listBatch(mask: Uint8Array, words: DataView, first: number, at: number, ids: Int32Array | undefined): number {
  const end = Math.min(mask.length, first + BATCH);
  let i = first;
  for (; i + 4 <= end; i += 4) {
    const word = words.getInt32(i, true);
    if (word === 0) continue;
    if (word !== ALL_ONES) {
      for (let place = i; place < i + 4; place++) if (mask[place] !== 0) at = listed(place, at, ids);
    } else {
      at = listed(i + 3, listed(i + 2, listed(i + 1, listed(i, at, ids), ids), ids), ids);
    }
  }
  for (; i < end; i++) if (mask[i] !== 0) at = listed(i, at, ids);
  return at;
}

function listed(place: number, at: number, ids: Int32Array | undefined): number {
  if (ids) ids[at] = place;
  return at + 1;
}

/** The places in a mask that are not zero. */
export function idsOfMask(mask: Uint8Array): Int32Array {
  const words = new DataView(mask.buffer, mask.byteOffset, mask.length);
  let count = 0;
  for (let first = 0; first < mask.length; first += BATCH) count = listBatch(mask, words, first, count, undefined);
  const ids = new Crew(4 * count, UNWATCHED, ACTIVITY).allocate('Int32', count);
  for (let first = 0, at = 0; at < count; first += BATCH) at = listBatch(mask, words, first, at, ids);
  return ids;
}

export function visibleAmong(cells: Int32Array, hidden: Uint8Array | undefined): Int32Array {
  if (!hidden) return cells;
  const visible = new Int32Array(cells.length);
  let count = 0;
  for (let i = 0; i < cells.length; i++) if (!hidden[cells[i]]) visible[count++] = cells[i];
  return visible.subarray(0, count);
}

/**
 * The cells with these ids, whole and in this order, and the points that they use, in their old order. Poly data stays
 * poly data. Hidden cells are the caller's concern: ghost arrays come along like any other.
 */
export function extractCells(input: Dataset, cellIds: Int32Array, task: Task): Mesh {
  const dataset = withPoints(input, task);
  const mesh = isMesh(dataset) ? dataset : undefined;
  const crew = new Crew(4 * cellIds.length, task, ACTIVITY);
  const { cells, visitCorners } = isMesh(dataset)
    ? meshCells(dataset.cells, cellIds, crew)
    : gridCells(dataset, cellIds, crew);
  const faces = mesh?.cells.faces && facesOf(mesh.cells.faces, cellIds);
  const onFaces = faces?.connectivity ?? new Int32Array();
  const isUsed = crew.allocate('UInt8', pointCount(dataset));
  visitCorners({ cellIds, isUsed });
  for (let i = 0; i < onFaces.length; i++) isUsed[onFaces[i]] = 1;
  const [pointIds, newIds] = [idsOfMask(isUsed), crew.allocate('Int32', isUsed.length)];
  for (let i = 0; i < pointIds.length; i++) newIds[pointIds[i]] = i;
  visitCorners({ cellIds, isUsed, list: { newIds, offsets: cells.offsets, connectivity: cells.connectivity } });
  for (let i = 0; i < onFaces.length; i++) onFaces[i] = newIds[onFaces[i]];
  return {
    kind: mesh?.kind ?? 'unstructured',
    points: gatherPoints(dataset, pointIds),
    cells: faces ? { ...cells, faces } : cells,
    patches: mesh?.patches && gatherTuples(mesh.patches, 1, cellIds),
    pointData: gatherAttributes(dataset.pointData, pointIds),
    cellData: gatherAttributes(dataset.cellData, cellIds),
    fieldData: dataset.fieldData,
  };
}

/** Cells whose corners are still to be listed. */
interface Outline {
  readonly cells: Cells;
  readonly visitCorners: (pass: CornersPass) => void;
}

function outlineBatch(source: Cells, ids: Int32Array, first: number, types: Uint8Array, offsets: Int32Array): void {
  const { types: oldTypes, offsets: oldOffsets } = source;
  for (let i = first, last = Math.min(ids.length, first + BATCH), end = offsets[first]; i < last; i++) {
    const cell = ids[i];
    types[i] = oldTypes[cell];
    offsets[i + 1] = end += oldOffsets[cell + 1] - oldOffsets[cell];
  }
}

function meshCells(old: Cells, ids: Int32Array, crew: Crew): Outline {
  const [types, offsets] = [new Uint8Array(ids.length), crew.allocate('Int32', ids.length + 1)];
  for (let first = 0; first < ids.length; first += BATCH) outlineBatch(old, ids, first, types, offsets);
  const source = { offsets: old.offsets, connectivity: old.connectivity };
  return {
    cells: { types, offsets, connectivity: crew.allocate('Int32', offsets[ids.length]) },
    visitCorners: (pass) => crew.run(MESH_CORNERS_KERNEL, { ...pass, source }, partsFor(ids.length)),
  };
}

function gridCells(grid: Grid, { length }: Int32Array, crew: Crew): Outline {
  const reader = new CellReader(grid);
  if (length * reader.size >= 2 ** 31 || pointCount(grid) >= 2 ** 31)
    throw new LensError('This grid has too many cells to list one by one.');
  const steps = Int32Array.from(reader.points());
  const counts = Int32Array.from(
    [cellDimensions, pointDimensions].flatMap((countsOf) => countsOf(grid.extent).slice(0, 2)),
  );
  const [offsets, connectivity] = [crew.allocate('Int32', length + 1), crew.allocate('Int32', length * reader.size)];
  return {
    cells: { types: new Uint8Array(length).fill(reader.type), offsets, connectivity },
    visitCorners: (pass) => crew.run(GRID_CORNERS_KERNEL, { ...pass, steps, counts }, partsFor(length)),
  };
}

function facesOf({ firstFace, offsets, connectivity }: PolyhedronFaces, ids: Int32Array): PolyhedronFaces | undefined {
  const collector = new FaceCollector();
  for (const cell of ids) {
    const faces: Int32Array[] = [];
    for (let face = firstFace[cell]; face < firstFace[cell + 1]; face++)
      faces.push(connectivity.subarray(offsets[face], offsets[face + 1]));
    collector.addCell(faces);
  }
  const kept = collector.finish();
  return kept.connectivity.length > 0 ? kept : undefined;
}
