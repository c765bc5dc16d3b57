// A long strip, line or list of vertices is searched part by part. Any other cell is one part.
import { CellType, DIMENSION } from '../../data/cells/cell-types';

export function hasParts(type: number): boolean {
  return type === CellType.PolyVertex || type === CellType.PolyLine || type === CellType.Strip;
}

/** Part p has this many of the cell's points, from point p on. */
export function partSize(type: number, size: number): number {
  return hasParts(type) ? DIMENSION[type] + 1 : size;
}

export function partCount(type: number, size: number): number {
  return size === 0 || DIMENSION[type] < 0 ? 0 : Math.max(0, size - partSize(type, size) + 1);
}
