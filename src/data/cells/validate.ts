import type { Cells, PolyhedronFaces } from '../dataset';
import type { Numbers } from '../value-types';
import { vectorAt } from '../vector';
import { CellType, FIXED_SIZE, IS_CURVED } from './cell-types';
import { elementOf } from './elements';

/** The first cell with a fault, and how many have it. */
export interface FaultTally {
  readonly cell: number;
  count: number;
}

export type CellFaults = Partial<Record<'offsets' | 'pointId' | 'type' | 'size' | 'faces', FaultTally>>;

/** The hull of a convex point set is found by trial, which bounds its size. */
const LARGEST_CONVEX_SET = 100;

function allBelow(ids: Int32Array, start: number, end: number, limit: number): boolean {
  for (let i = start; i < end; i++) if (ids[i] < 0 || ids[i] >= limit) return false;
  return true;
}

function hasSoundFaces(faces: PolyhedronFaces | undefined, cell: number, points: number): boolean {
  if (!faces || !(faces.firstFace[cell + 1] > faces.firstFace[cell])) return false;
  const [start, end] = [faces.offsets[faces.firstFace[cell]], faces.offsets[faces.firstFace[cell + 1]]];
  return allBelow(faces.connectivity, start, end, points);
}

function fitsVariableType(type: number, size: number, cell: number, degrees: Numbers | undefined): boolean {
  if (type === CellType.QuadraticPolygon) return size % 2 === 0;
  if (type === CellType.ConvexPointSet) return size <= LARGEST_CONVEX_SET;
  return !IS_CURVED[type] || elementOf(type, size, degrees && vectorAt(degrees, cell)) !== undefined;
}

/** What need not be checked again. */
export interface Known {
  /** All ids are those of points. */
  readonly areIdsSound: boolean;
  /** So many cells at the start have no fault. */
  readonly soundCells: number;
}

/**
 * Makes cells as a file gave them safe to use, and says what was wrong. A bad cell becomes an empty one.
 * Cells end where the offsets stop making sense.
 */
export function validateCells(
  cells: Cells,
  points: number,
  degrees?: Numbers,
  { areIdsSound, soundCells }: Known = { areIdsSound: false, soundCells: 0 },
): { cells: Cells; faults: CellFaults } {
  const { offsets, connectivity, faces } = cells;
  const faults: CellFaults = {};
  let { types } = cells;
  let count = Math.min(types.length, offsets.length - 1);
  for (let cell = soundCells; cell < count; cell++) {
    const start = offsets[cell];
    const end = offsets[cell + 1];
    if (end < start || end > connectivity.length) {
      faults.offsets = { cell, count: count - cell };
      count = cell;
      break;
    }
    const type = types[cell];
    const fixedSize = FIXED_SIZE[type];
    let fault: keyof CellFaults | undefined;
    if (fixedSize < 0) fault = 'type';
    else if (fixedSize ? fixedSize !== end - start : !fitsVariableType(type, end - start, cell, degrees))
      fault = 'size';
    else if (!areIdsSound && !allBelow(connectivity, start, end, points)) fault = 'pointId';
    else if (type === CellType.Polyhedron && !hasSoundFaces(faces, cell, points)) fault = 'faces';
    if (!fault) continue;
    (faults[fault] ??= { cell, count: 0 }).count++;
    if (types === cells.types) types = types.slice();
    types[cell] = CellType.Empty;
  }
  return {
    faults,
    cells: {
      types: types.subarray(0, count),
      offsets: offsets.subarray(0, count + 1),
      connectivity: connectivity.subarray(0, offsets[count]),
      faces: faces && { ...faces, firstFace: faces.firstFace.subarray(0, count + 1) },
    },
  };
}
