import { hasCellsAbove } from '../../data/cells/cell-dimensions';
import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION } from '../../data/cells/cell-types';
import { facesOfType, type Faces } from '../../data/cells/solid-faces';
import { pointCount, type Cells, type Mesh } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { gatherTuples } from '../../data/tuples';
import { BATCH } from '../shared/corner-bits';
import { rimPoints } from './rim-points';
import { UnpairedFaces } from './unpaired-faces';

/** The points of the face in hand. */
const LOOP = new Int32Array(8);

/** Toggles those faces of a solid that have two corners or more on the rim. */
function toggleFaces(
  faces: Faces,
  { offsets, connectivity }: Cells,
  cell: number,
  rim: Uint8Array,
  unpaired: UnpairedFaces,
): void {
  const start = offsets[cell];
  for (let face = 0; face < faces.length; face++) {
    const corners = faces[face];
    let onRim = 0;
    for (let i = 0; i < corners.length; i++) onRim += rim[(LOOP[i] = connectivity[start + corners[i]])];
    if (onRim < 2) continue;
    if (corners.length === 3) unpaired.toggleTriangle(LOOP[0], LOOP[1], LOOP[2], cell, face);
    else unpaired.togglePolygon(LOOP, corners.length, cell, face);
  }
}

/** Lists the cells of a batch that have two points or more on the rim, and returns their number. */
function cellsAtRim(
  { types, offsets, connectivity: ids }: Cells,
  rim: Uint8Array,
  first: number,
  found: Int32Array,
): number {
  let count = 0;
  for (let cell = first, at = offsets[first], end = Math.min(types.length, first + BATCH); cell < end; cell++) {
    const last = offsets[cell + 1];
    let onRim = 0;
    for (; at + 4 <= last; at += 4) onRim += rim[ids[at]] + rim[ids[at + 1]] + rim[ids[at + 2]] + rim[ids[at + 3]];
    while (at < last) onRim += rim[ids[at++]];
    found[count] = cell;
    count += +(onRim >= 2);
  }
  return count;
}

/** Pairs of cell and face number for the faces that only one visible solid has. */
export function outerMeshFaces(mesh: Mesh, hidden: Uint8Array | undefined, task: Task): Int32Array {
  const { cells } = mesh;
  const { types } = cells;
  if (!hasCellsAbove(mesh, 2)) return new Int32Array();
  const rim = rimPoints(mesh, hidden, task);
  const [unpaired, reader] = [new UnpairedFaces(pointCount(mesh)), new CellReader(mesh)];
  const near = new Int32Array(Math.min(BATCH, types.length));
  let hasListedFaces = false;
  for (let first = 0; first < types.length; first += BATCH) {
    if ((first & REPORT_MASK) === 0) task.report('Finding the surface', (1 + first / types.length) / 2);
    for (let i = 0, count = cellsAtRim(cells, rim, first, near); i < count; i++) {
      const cell = near[i];
      if (DIMENSION[types[cell]] !== 3 || hidden?.[cell]) continue;
      const faces = facesOfType(types[cell]);
      if (faces) toggleFaces(faces, cells, cell, rim, unpaired);
      else {
        hasListedFaces = true;
        reader.moveTo(cell);
        for (const [face, loop] of reader.faces().entries()) unpaired.togglePolygon(loop, loop.length, cell, face);
      }
    }
  }
  return hasListedFaces ? byCell(unpaired.remaining()) : unpaired.remaining();
}

/** Brings the faces of each cell together, so that those of a polyhedron are worked out once. */
function byCell(pairs: Int32Array): Int32Array {
  const order = Int32Array.from({ length: pairs.length / 2 }, (_, i) => i).sort((a, b) => pairs[2 * a] - pairs[2 * b]);
  return gatherTuples(pairs, 2, order);
}
