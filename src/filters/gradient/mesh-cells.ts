import { DIMENSION } from '../../data/cells/cell-types';
import { pointCount, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { Frame } from './frame';
import { LinearFit, type Field } from './linear-fit';

/** A point with more cells, such as the centre of a fan, offers only some of them as neighbours. */
const MOST_CELLS_AT_POINT = 128;

/** Point p has the visible cells from first[p] to first[p + 1]. */
function cellsByPoint(mesh: Mesh, hidden: Uint8Array | undefined): { first: Int32Array; cells: Int32Array } {
  const { offsets, connectivity } = mesh.cells;
  const first = new Int32Array(pointCount(mesh) + 1);
  for (let cell = 0; cell + 1 < offsets.length; cell++)
    if (!hidden?.[cell]) for (let at = offsets[cell]; at < offsets[cell + 1]; at++) first[connectivity[at]]++;
  for (let point = 1; point < first.length; point++) first[point] += first[point - 1];
  const cells = new Int32Array(first[first.length - 1]);
  for (let cell = 0; cell + 1 < offsets.length; cell++)
    if (!hidden?.[cell])
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) cells[--first[connectivity[at]]] = cell;
  return { first, cells };
}

/** Fits a gradient to the steps from each cell to the cells of its dimension that share a point with it. */
export function gradientAtCells(mesh: Mesh, field: Field, hidden: Uint8Array | undefined, task: Task): Float64Array {
  const { types, offsets, connectivity } = mesh.cells;
  const { first, cells } = cellsByPoint(mesh, hidden);
  const width = 3 * field.components;
  const gradients = new Float64Array(width * types.length);
  const [frame, fit] = [new Frame(field.components), new LinearFit(field)];
  const seenFrom = new Int32Array(types.length).fill(-1);
  for (let cell = 0; cell < types.length; cell++) {
    if ((cell & 0xfff) === 0) task.report('Taking the gradient', cell / types.length);
    const dimension = DIMENSION[types[cell]];
    if (dimension < 0 || hidden?.[cell]) {
      gradients.fill(NaN, width * cell, width * (cell + 1));
      continue;
    }
    seenFrom[cell] = cell;
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
      const start = first[connectivity[at]];
      const end = first[connectivity[at] + 1];
      const stride = 1 + (((end - start) / MOST_CELLS_AT_POINT) | 0);
      for (let link = start; link < end; link += stride) {
        const other = cells[link];
        if (seenFrom[other] === cell) continue;
        seenFrom[other] = cell;
        if (DIMENSION[types[other]] === dimension) fit.addStep(cell, other);
      }
    }
    fit.solve(dimension, frame);
    frame.addGradient(gradients, width * cell);
  }
  return gradients;
}
