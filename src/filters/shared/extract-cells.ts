import { gatherAttributes } from '../../data/array-parts';
import { CellReader } from '../../data/cells/cell-reader';
import { FaceCollector } from '../../data/cells/face-streams';
import { pointReader } from '../../data/coordinates';
import { isMesh, pointCount } from '../../data/dataset';
import type { Cells, Dataset, Grid, Mesh, PointDataset, PolyhedronFaces } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { REPORT_MASK, type Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { gatherTuples } from '../../data/tuples';
import type { Reals } from '../../data/value-types';

const ACTIVITY = 'Collecting cells';

/** The places in a mask that are not zero. */
export function idsOfMask(mask: Uint8Array): Int32Array {
  let count = 0;
  for (let i = 0; i < mask.length; i++) count += +(mask[i] !== 0);
  const ids = new Int32Array(count);
  for (let i = 0, at = 0; at < count; i++) {
    ids[at] = i;
    at += +(mask[i] !== 0);
  }
  return ids;
}

export function visibleAmong(cells: Int32Array, hidden: Uint8Array | undefined): Int32Array {
  if (!hidden) return cells;
  const visible = new Int32Array(cells.length);
  let count = 0;
  for (let i = 0; i < cells.length; i++) if (!hidden[cells[i]]) visible[count++] = cells[i];
  return visible.subarray(0, count);
}

export function gatherPoints(dataset: PointDataset, ids: Int32Array): Reals {
  if ('points' in dataset) return gatherTuples(dataset.points, 3, ids);
  const points = new Float64Array(3 * ids.length);
  const read = pointReader(dataset);
  const position = new Float64Array(3);
  for (let i = 0; i < ids.length; i++) {
    read(ids[i], position);
    for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = position[axis];
  }
  return points;
}

/**
 * The cells with these ids, whole and in this order, and the points that they use, in their old order. Poly data stays
 * poly data. Hidden cells are the caller's concern: ghost arrays come along like any other.
 */
export function extractCells(input: Dataset, cellIds: Int32Array, task: Task): Mesh {
  const dataset = withPoints(input, task);
  const mesh = isMesh(dataset) ? dataset : undefined;
  const cells = isMesh(dataset) ? meshCells(dataset.cells, cellIds, task) : gridCells(dataset, cellIds, task);
  const faces = mesh?.cells.faces && facesOf(mesh.cells.faces, cellIds);
  const pointIds = renumber(faces ? [cells.connectivity, faces.connectivity] : [cells.connectivity], dataset);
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

function meshCells(source: Cells, ids: Int32Array, task: Task): Cells {
  const { types: oldTypes, offsets: oldOffsets, connectivity: oldConnectivity } = source;
  const types = new Uint8Array(ids.length);
  const offsets = new Int32Array(ids.length + 1);
  for (let i = 0, end = 0; i < ids.length; i++) {
    const cell = ids[i];
    types[i] = oldTypes[cell];
    offsets[i + 1] = end += oldOffsets[cell + 1] - oldOffsets[cell];
  }
  const connectivity = new Int32Array(offsets[ids.length]);
  for (let i = 0, at = 0; i < ids.length; i++) {
    if ((i & REPORT_MASK) === 0) task.report(ACTIVITY, i / ids.length);
    for (let from = oldOffsets[ids[i]], end = offsets[i + 1]; at < end;) connectivity[at++] = oldConnectivity[from++];
  }
  return { types, offsets, connectivity };
}

function gridCells(grid: Grid, ids: Int32Array, task: Task): Cells {
  const reader = new CellReader(grid);
  const { size } = reader;
  if (ids.length * size >= 2 ** 31 || pointCount(grid) >= 2 ** 31)
    throw new LensError('This grid has too many cells to list one by one.');
  const steps = Int32Array.from(reader.points());
  const offsets = new Int32Array(ids.length + 1);
  const connectivity = new Int32Array(ids.length * size);
  for (let i = 0, at = 0; i < ids.length; i++) {
    if ((i & REPORT_MASK) === 0) task.report(ACTIVITY, i / ids.length);
    reader.moveTo(ids[i]);
    const first = reader.point(0) | 0;
    for (let corner = 0; corner < size; corner++) connectivity[at++] = first + steps[corner];
    offsets[i + 1] = at;
  }
  return { types: new Uint8Array(ids.length).fill(reader.type), offsets, connectivity };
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

/** Closes the gaps between the point ids in the lists, in place, and returns the old id of each new one. */
function renumber(lists: readonly Int32Array[], dataset: PointDataset): Int32Array {
  const isUsed = new Uint8Array(pointCount(dataset));
  for (const list of lists) for (let i = 0; i < list.length; i++) isUsed[list[i]] = 1;
  const oldIds = idsOfMask(isUsed);
  const newIds = new Int32Array(isUsed.length);
  for (let i = 0; i < oldIds.length; i++) newIds[oldIds[i]] = i;
  for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = newIds[list[i]];
  return oldIds;
}
