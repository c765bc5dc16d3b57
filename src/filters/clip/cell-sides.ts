import { typesAmong } from '../../data/cells/cell-dimensions';
import { CellType } from '../../data/cells/cell-types';
import { cellCount, isMesh, pointCount, type Cells, type PointDataset } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { BATCH, joinCornerBits } from '../shared/corner-bits';
import type { Divider } from './divider';

/** The bits of a cell. */
export const ABOVE = 1;
export const BELOW = 2;
export const BOTH = ABOVE | BELOW;

/** A point has a byte for each group of dividers: a bit for each that it is above, then for each that it is below. */
const GROUP = 3;
const EACH = (1 << GROUP) - 1;
const INVALID = 1 << (2 * GROUP);
/** A cell with no points lacks this. */
const PRESENT = 2 * INVALID;

const SIDES = new Uint8Array(256).map((_, bits) => {
  const below = (bits >> GROUP) & EACH;
  return bits & INVALID || !(bits & PRESENT) ? 0 : (below & ~bits ? 0 : ABOVE) | (below ? BELOW : 0);
});

function markPoints(bits: Uint8Array, divider: Divider, number: number, first: number): void {
  for (let point = first, end = Math.min(bits.length, first + BATCH); point < end; point++) {
    const value = divider.valueAt(point);
    bits[point] |= value - value !== 0 ? INVALID : (+(value > 0) | (+(value < 0) << GROUP)) << number;
  }
}

function bitsOfGroup(dataset: PointDataset, group: readonly Divider[], task: Task): Uint8Array {
  const bits = new Uint8Array(pointCount(dataset)).fill(PRESENT);
  for (const [number, divider] of group.entries()) {
    for (let first = 0; first < bits.length; first += BATCH) {
      if ((first & REPORT_MASK) === 0) task.report('Comparing points', first / bits.length);
      markPoints(bits, divider, number, first);
    }
  }
  return bits;
}

/** The sides for the dividers of two groups together. */
function together(a: number, b: number): number {
  return a && b && (a & b & ABOVE) | ((a | b) & BELOW);
}

function markCells(joined: Uint8Array, first: number, sides: Uint8Array): void {
  for (let i = 0; i < joined.length; i++) sides[first + i] = together(sides[first + i], SIDES[joined[i]]);
}

/** Each point of a list of vertices stands alone. */
function markVertexLists(
  { types, offsets, connectivity }: Cells,
  groups: readonly Uint8Array[],
  sides: Uint8Array,
): void {
  for (let cell = 0; (cell = types.indexOf(CellType.PolyVertex, cell)) >= 0; cell++) {
    sides[cell] = 0;
    for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
      let own = ABOVE;
      for (const bits of groups) own = together(own, SIDES[bits[connectivity[i]]]);
      sides[cell] |= own;
    }
  }
}

/**
 * For each cell: ABOVE if it reaches above each divider or lies wholly on it, and BELOW if it reaches below any. One
 * with a value that is not finite has neither.
 */
export function cellSides(dataset: PointDataset, dividers: readonly Divider[], task: Task): Uint8Array {
  const groups = Array.from({ length: Math.ceil(dividers.length / GROUP) }, (_, i) =>
    bitsOfGroup(dataset, dividers.slice(GROUP * i, GROUP * (i + 1)), task),
  );
  const sides = new Uint8Array(cellCount(dataset)).fill(ABOVE);
  for (const bits of groups)
    joinCornerBits(dataset, bits, task, 'Comparing cells', (joined, first) => markCells(joined, first, sides));
  if (isMesh(dataset) && typesAmong(dataset.cells).includes(CellType.PolyVertex))
    markVertexLists(dataset.cells, groups, sides);
  return sides;
}
