import { CellType } from '../../data/cells/cell-types';
import { fanOf } from '../shared/winding';
import { cutCase } from './cut-loops';

/** The linear solids whose type fixes their faces. */
export const [FIRST_SOLID, LAST_SOLID] = [CellType.Tetra, CellType.HexagonalPrism];
export const MOST_CORNERS = 12;

const INDEX_BYTES = 4 * (LAST_SOLID - FIRST_SOLID + 1) * 2 ** MOST_CORNERS;
/** They have fewer than 2^13 cases between them, each of fewer than 2^8 bytes. */
export const CASE_BYTES = INDEX_BYTES + 2 ** 21;

/**
 * Clears the index of cases at `start`, and gives a way to write one after it. A case is four lists of bytes, each
 * after its length: those of a `CutCase`, and the fan that measures the solid.
 */
export function caseWriter(buffer: ArrayBuffer, start: number): (type: number, mask: number) => number {
  const bytes = new Uint8Array(buffer).fill(0, start, start + INDEX_BYTES);
  let next = start + INDEX_BYTES;
  return (type, mask) => {
    const [place, { ends, loopEnds, triangles }] = [next, cutCase(type, mask)];
    for (const list of [ends, loopEnds, triangles, fanOf(type)]) {
      bytes[next] = list.length;
      bytes.set(list, next + 1);
      next += 1 + list.length;
    }
    return place;
  };
}
