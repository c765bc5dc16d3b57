import { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { cellCount, isMesh, type Mesh, type PointDataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { REPORT_MASK, type Task } from '../../data/task';
import { MeshBuilder } from '../shared/mesh-builder';
import { CellClipper } from './cell-clipper';
import { ABOVE, BELOW, INVALID, sidesOf, type Divider } from './divider';

/** Bits of a cell that say which sides its points reach. One that lies wholly at zero is above. */
export function cellSides(dataset: PointDataset, divider: Divider, task: Task): Uint8Array {
  const points = sidesOf(dataset, divider, task);
  const reader = new CellReader(dataset);
  const sides = new Uint8Array(cellCount(dataset));
  for (let cell = 0; cell < sides.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Comparing cells', cell / sides.length);
    reader.moveTo(cell);
    let reached = 0;
    for (let i = 0; i < reader.size; i++) reached |= points[reader.point(i)];
    // Each point of a list of vertices stands alone.
    if (DIMENSION[reader.type] === 0 && reader.size > 1) sides[cell] = vertexSides(reader, points);
    else if (reader.size > 0 && !(reached & INVALID)) sides[cell] = reached || ABOVE;
  }
  return sides;
}

function vertexSides(reader: CellReader, points: Uint8Array): number {
  let reached = 0;
  for (let i = 0; i < reader.size; i++) reached |= points[reader.point(i)] || ABOVE;
  return reached & (ABOVE | BELOW);
}

function requireRoom(dataset: PointDataset, sides: Uint8Array, kept: number): void {
  const { size } = new CellReader(dataset);
  if (isMesh(dataset) || sides.length * size < 2 ** 30) return;
  if (sides.reduce((count, side) => count + +((side & kept) !== 0), 0) * size >= 2 ** 30)
    throw new LensError('The clip keeps too many cells of this grid to list one by one. Keep less, or take a slice.');
}

/**
 * The parts of linear cells on the `kept` sides: ABOVE, BELOW or both. `sides` is that of `cellSides`, and a cell that
 * has none is left out.
 */
export function clipCells(dataset: PointDataset, divider: Divider, sides: Uint8Array, kept: number, task: Task): Mesh {
  requireRoom(dataset, sides, kept);
  const builder = new MeshBuilder(dataset, true);
  const reader = new CellReader(dataset);
  const clipper = new CellClipper(
    builder,
    reader,
    divider,
    [0, 1].filter((side) => kept & (side ? BELOW : ABOVE)),
  );
  const patches = isMesh(dataset) ? dataset.patches : undefined;
  // Pieces are the right way round, so their neighbours must be too. The cut cells stand as a sample for all.
  let mayBeInverted = false;
  for (let cell = 0; !mayBeInverted && (cell = sides.indexOf(ABOVE | BELOW, cell)) >= 0; cell++) {
    reader.moveTo(cell);
    mayBeInverted = clipper.isInverted();
  }
  for (let cell = 0; cell < sides.length; cell++) {
    if ((cell & 0xfff) === 0) task.report('Clipping', cell / sides.length);
    if ((sides[cell] & kept) === 0) continue;
    reader.moveTo(cell);
    const patch = patches ? patches[cell] : -1;
    if (sides[cell] === (ABOVE | BELOW)) clipper.clip(patch);
    else if ((mayBeInverted || reader.type === CellType.Wedge) && clipper.isInverted()) clipper.addRighted();
    else builder.copyCell(reader, patch);
  }
  return builder.finish(dataset.kind === 'poly' ? 'poly' : 'unstructured');
}
