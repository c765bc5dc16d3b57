import { CellReader } from '../../data/cells/cell-reader';
import { CellType } from '../../data/cells/cell-types';
import { isMesh, pointCount, type Cells, type Mesh, type PointDataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { BATCH } from '../shared/corner-bits';
import { MeshBuilder } from '../shared/mesh-builder';
import { CellClipper } from './cell-clipper';
import { ABOVE, BELOW, BOTH } from './cell-sides';
import type { Divider } from './divider';

function requireRoom(dataset: PointDataset, sides: Uint8Array, kept: number): void {
  const { size } = new CellReader(dataset);
  if (isMesh(dataset) || sides.length * size < 2 ** 30) return;
  if (sides.reduce((count, side) => count + +((side & kept) !== 0), 0) * size >= 2 ** 30)
    throw new LensError('The clip keeps too many cells of this grid to list one by one. Keep less, or take a slice.');
}

/** Where the cells end, within their batch, that lie on one side with `first` and can be copied as they are. */
function endOfWhole({ types }: Cells, sides: Uint8Array, first: number): number {
  const last = Math.min(sides.length, (first | (BATCH - 1)) + 1);
  let end = first;
  while (
    end < last &&
    sides[end] === sides[first] &&
    types[end] !== CellType.Wedge &&
    types[end] !== CellType.Polyhedron
  )
    end++;
  return end;
}

/**
 * The parts of linear cells on the `kept` sides: ABOVE, BELOW or BOTH. `sides` is that of `cellSides`, and a cell that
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
  for (let cell = 0; !mayBeInverted && (cell = sides.indexOf(BOTH, cell)) >= 0; cell++) {
    reader.moveTo(cell);
    mayBeInverted = clipper.isInverted();
  }
  const plain = isMesh(dataset) && !mayBeInverted && !patches ? dataset.cells : undefined;
  if (plain) builder.reserve(pointCount(dataset), sides.length, plain.connectivity.length);
  for (let cell = 0; cell < sides.length; cell++) {
    if ((cell & (BATCH - 1)) === 0) task.report('Clipping', cell / sides.length);
    if ((sides[cell] & kept) === 0) continue;
    const end = plain && sides[cell] !== BOTH ? endOfWhole(plain, sides, cell) : cell;
    if (end > cell) {
      builder.copyCells(plain!, cell, end);
      cell = end - 1;
      continue;
    }
    reader.moveTo(cell);
    const patch = patches ? patches[cell] : -1;
    if (sides[cell] === BOTH) clipper.clip(patch);
    else if ((mayBeInverted || reader.type === CellType.Wedge) && clipper.isInverted()) clipper.addRighted();
    else builder.copyCell(reader, patch);
  }
  return builder.finish(dataset.kind === 'poly' ? 'poly' : 'unstructured');
}
