// Each edge and cell of a grid belongs to its last point. A place is a point that has one of them which is cut.
import type { Kernel } from '../../platform/threads';
import { WORD, wordsPerRow } from './point-signs';

export const CASES = 256;

/** The signs of a grid's points, in slabs of `depth` layers. */
export interface SignedGrid {
  readonly nx: number;
  readonly ny: number;
  readonly nz: number;
  readonly depth: number;
  readonly signs: Int32Array;
}

/** A bit for each axis along which the edge to a place is cut. `mask` is the case of the cell that ends there. */
export function cutAxes(mask: number): number {
  const differing = mask ^ -(mask >> 7);
  return ((differing >> 6) & 1) | ((differing >> 4) & 2) | ((differing >> 1) & 4);
}

/**
 * Writes the index and the case of each place in a row, and returns the number of values. It looks at 32 points at a
 * time. The first point, row and layer stand in for those before them, so that no edge to there is cut.
 */
export function findPlaces({ nx, ny, signs }: SignedGrid, j: number, k: number, places: Int32Array): number {
  const words = wordsPerRow(nx);
  const rowD = words * (j + ny * k);
  const rowC = j > 0 ? rowD - words : rowD;
  const rowB = k > 0 ? rowD - words * ny : rowD;
  const rowA = rowB + rowC - rowD;
  let lastA = signs[rowA] << 31;
  let lastB = signs[rowB] << 31;
  let lastC = signs[rowC] << 31;
  let lastD = signs[rowD] << 31;
  let count = 0;
  for (let word = 0; word < words; word++) {
    const a = signs[rowA + word];
    const b = signs[rowB + word];
    const c = signs[rowC + word];
    const d = signs[rowD + word];
    // The same four rows, one point further back.
    const e = (a << 1) | (lastA >>> 31);
    const f = (b << 1) | (lastB >>> 31);
    const g = (c << 1) | (lastC >>> 31);
    const h = (d << 1) | (lastD >>> 31);
    lastA = a;
    lastB = b;
    lastC = c;
    lastD = d;
    for (
      let mixed = (a | b | c | d | e | f | g | h) & ~(a & b & c & d & e & f & g & h);
      mixed;
      mixed &= (mixed - 1) | 0
    ) {
      const bit = 31 - Math.clz32(mixed & (-mixed | 0));
      if (WORD * word + bit >= nx) break;
      const low = ((e >> bit) & 1) | (((a >> bit) & 1) << 1) | (((f >> bit) & 1) << 2) | (((b >> bit) & 1) << 3);
      const high = ((g >> bit) & 1) | (((c >> bit) & 1) << 1) | (((h >> bit) & 1) << 2) | (((d >> bit) & 1) << 3);
      places[count++] = WORD * word + bit;
      places[count++] = low | (high << 4);
    }
  }
  return count;
}

interface TallyJob {
  readonly grid: SignedGrid;
  /** The cut edges of each layer. */
  readonly edges: Int32Array;
  /** For each slab, the cells of each case. */
  readonly cells: Int32Array;
}

function tallyLayer(grid: SignedGrid, k: number, places: Int32Array, cells: Int32Array): number {
  let edges = 0;
  for (let j = 0; j < grid.ny; j++) {
    for (let at = 0, end = findPlaces(grid, j, k, places); at < end; at += 2) {
      const axes = cutAxes(places[at + 1]);
      edges += axes - (axes >> 1) - (axes >> 2);
      if (places[at] > 0 && j > 0 && k > 0) cells[places[at + 1]]++;
    }
  }
  return edges;
}

export const TALLY_KERNEL: Kernel<TallyJob> = {
  name: 'tally cuts',
  prepare({ grid, edges, cells }) {
    const [places, own] = [new Int32Array(2 * grid.nx), new Int32Array(CASES)];
    return (slab) => {
      own.fill(0);
      for (let k = slab * grid.depth; k < Math.min(grid.nz, (slab + 1) * grid.depth); k++)
        edges[k] = tallyLayer(grid, k, places, own);
      cells.set(own, CASES * slab);
    };
  },
};
