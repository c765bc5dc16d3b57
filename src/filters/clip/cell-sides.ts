import { CellReader } from '../../data/cells/cell-reader';
import { CellType } from '../../data/cells/cell-types';
import { cellCount, isMesh, pointCount, type Cells, type Grid, type PointDataset } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import type { Divider } from './divider';

/** The bits of a cell. */
export const ABOVE = 1;
export const BELOW = 2;
export const BOTH = ABOVE | BELOW;

/** A point has a bit for each divider that it is above, then one for each that it is below, then INVALID. */
const MOST_DIVIDERS = 6;
const EACH = (1 << MOST_DIVIDERS) - 1;
const INVALID = 1 << (2 * MOST_DIVIDERS);

function markPoints(bits: Uint16Array, divider: Divider, number: number, task: Task): void {
  const [above, below] = [1 << number, 1 << (number + MOST_DIVIDERS)];
  for (let point = 0; point < bits.length; point++) {
    if ((point & REPORT_MASK) === 0) task.report('Comparing points', point / bits.length);
    const value = divider.valueAt(point);
    bits[point] |= value - value !== 0 ? INVALID : value > 0 ? above : value < 0 ? below : 0;
  }
}

function sidesOf(bits: number): number {
  const below = (bits >> MOST_DIVIDERS) & EACH;
  return bits & INVALID ? 0 : (below & ~bits ? 0 : ABOVE) | (below ? BELOW : 0);
}

function markMesh(sides: Uint8Array, { types, offsets, connectivity }: Cells, points: Uint16Array, task: Task): void {
  for (let cell = 0; cell < sides.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Comparing cells', cell / sides.length);
    const start = offsets[cell];
    const end = offsets[cell + 1];
    let bits = 0;
    // Each point of a list of vertices stands alone.
    if (types[cell] === CellType.PolyVertex)
      for (let i = start; i < end; i++) sides[cell] |= sidesOf(points[connectivity[i]]);
    else if (end > start) {
      for (let i = start; i < end; i++) bits |= points[connectivity[i]];
      sides[cell] = sidesOf(bits);
    }
  }
}

function markGrid(sides: Uint8Array, grid: Grid, points: Uint16Array, task: Task): void {
  const reader = new CellReader(grid);
  for (let cell = 0; cell < sides.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Comparing cells', cell / sides.length);
    reader.moveTo(cell);
    let bits = 0;
    for (let i = 0; i < reader.size; i++) bits |= points[reader.point(i)];
    sides[cell] = sidesOf(bits);
  }
}

/**
 * For each cell: ABOVE if it reaches above each divider or lies wholly on it, and BELOW if it reaches below any. One
 * with a value that is not finite has neither.
 */
export function cellSides(dataset: PointDataset, dividers: readonly Divider[], task: Task): Uint8Array {
  const points = new Uint16Array(pointCount(dataset));
  dividers.forEach((divider, number) => markPoints(points, divider, number, task));
  const sides = new Uint8Array(cellCount(dataset));
  if (isMesh(dataset)) markMesh(sides, dataset.cells, points, task);
  else markGrid(sides, dataset, points, task);
  return sides;
}
