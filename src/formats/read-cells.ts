import { polyCellType } from '../data/cells/cell-types';
import { FaceCollector } from '../data/cells/face-streams';
import type { Cells, PolyhedronFaces } from '../data/dataset';
import type { Task } from '../data/task';
import type { Numbers } from '../data/value-types';
import { checkCells } from './fast/cells';
import { allocateResult } from './fast/parts';
import { readIds } from './payloads/payload';
import type { StoredArray } from './stored-array';

/** No type has this number, so it stands for those that do not fit a byte. */
export const UNKNOWN_TYPE = 255;

export function toCellTypes(numbers: Int32Array): Uint8Array {
  const types = allocateResult('UInt8', numbers.length);
  for (let cell = 0; cell < types.length; cell++) types[cell] = numbers[cell] >>> 8 ? UNKNOWN_TYPE : numbers[cell];
  return types;
}

export async function readCellTypes(array: StoredArray | undefined, task: Task): Promise<Uint8Array> {
  if (!array?.type) return new Uint8Array();
  const narrowed = array.payload.narrowed?.('UInt8', 0, task) as Uint8Array | undefined;
  return narrowed ?? toCellTypes(await readIds(array.payload, task));
}

/** An array's values as ids, after `lead` zeros. There are none if it is absent or has no type. */
export async function idsOf(array: StoredArray | undefined, task: Task, lead = 0): Promise<Int32Array> {
  return array?.type ? readIds(array.payload, task, lead) : new Int32Array(lead);
}

/** The types of the cells in one of poly data's lists, which is given by its place in `POLY_GROUPS`. */
export function polyCellTypes(group: number, offsets: Int32Array): Uint8Array {
  const types = new Uint8Array(offsets.length - 1);
  for (let cell = 0; cell < types.length; cell++) types[cell] = polyCellType(group, offsets[cell + 1] - offsets[cell]);
  return types;
}

/**
 * Polyhedra as XML 2.3 and VTKHDF give them: a list of faces, and for each cell a list of face numbers. With
 * `mayReverse`, -(n + 1) is face n with its points in reverse.
 */
export function listedFaces(
  [ids, offsets, numbers, ends]: readonly Int32Array[],
  cells: number,
  mayReverse = false,
): PolyhedronFaces {
  const isRange = (from: number, to: number, list: Int32Array): boolean => from >= 0 && from <= to && to <= list.length;
  const faces = new FaceCollector();
  for (let cell = 0; cell < cells; cell++) {
    const own: Int32Array[] = [];
    const count = isRange(ends[cell], ends[cell + 1], numbers) ? ends[cell + 1] - ends[cell] : 0;
    for (let i = 0; i < count; i++) {
      const number = numbers[ends[cell] + i];
      const face = number < 0 && mayReverse ? -number - 1 : number;
      if (!isRange(offsets[face], offsets[face + 1], ids)) break;
      const points = ids.subarray(offsets[face], offsets[face + 1]);
      own.push(number < 0 ? points.toReversed() : points);
    }
    faces.addCell(own.length === count ? own : []);
  }
  return faces.finish();
}

export type CheckedCells = ReturnType<typeof checkCells> & { readonly written: Cells; readonly degrees?: Numbers };
