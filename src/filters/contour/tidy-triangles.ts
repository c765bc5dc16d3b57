import { BATCH } from '../shared/corner-bits';
import { requireListable, type EdgeCut } from '../shared/edge-cut';
import { PairIndex } from '../shared/pair-index';

/** Gives the triangles from `first` on their new points, moves those that stay to place `kept` on, and counts them. */
function keepBatch({ connectivity, sourceCells }: EdgeCut, newIds: Int32Array, first: number, kept: number): number {
  for (let triangle = first, end = Math.min(sourceCells.length, first + BATCH); triangle < end; triangle++) {
    const a = newIds[connectivity[3 * triangle]];
    const b = newIds[connectivity[3 * triangle + 1]];
    const c = newIds[connectivity[3 * triangle + 2]];
    if (a === b || b === c || c === a || sourceCells[triangle] < 0) continue;
    connectivity[3 * kept] = a;
    connectivity[3 * kept + 1] = b;
    connectivity[3 * kept + 2] = c;
    sourceCells[kept++] = sourceCells[triangle];
  }
  return kept;
}

function renumbered(all: EdgeCut, newIds: Int32Array, points: number): EdgeCut {
  let kept = 0;
  for (let first = 0; first < all.sourceCells.length; first += BATCH) kept = keepBatch(all, newIds, first, kept);
  return {
    ends: all.ends.subarray(0, 2 * points),
    fractions: all.fractions.subarray(0, points),
    connectivity: all.connectivity.subarray(0, 3 * kept),
    sourceCells: all.sourceCells.subarray(0, kept),
  };
}

function movePoint({ ends, fractions }: EdgeCut, from: number, to: number): void {
  ends[2 * to] = ends[2 * from];
  ends[2 * to + 1] = ends[2 * from + 1];
  fractions[to] = fractions[from];
}

/** In place: copies of one point become one, and the triangles that this flattens go, with those of source cell -1. */
export function withCopiesMerged(all: EdgeCut): EdgeCut {
  const { ends } = all;
  const [copies, newIds] = [new PairIndex(), new Int32Array(all.fractions.length)];
  let count = 0;
  for (let point = 0; point < newIds.length; point++) {
    const source = ends[2 * point];
    newIds[point] = source === ends[2 * point + 1] ? copies.getOrSet(source, source, count) : count;
    if (newIds[point] === count) movePoint(all, point, count++);
  }
  return renumbered(all, newIds, count);
}

/** In place. */
export function withoutUnusedPoints(all: EdgeCut): EdgeCut {
  const { connectivity } = all;
  const newIds = new Int32Array(all.fractions.length);
  for (let i = 0; i < connectivity.length; i++) newIds[connectivity[i]] = 1;
  let count = 0;
  for (let point = 0; point < newIds.length; point++)
    if (newIds[point]) movePoint(all, point, (newIds[point] = count++));
  return renumbered(all, newIds, count);
}

export function joinedTriangles(parts: readonly EdgeCut[]): EdgeCut {
  if (parts.length === 1) return parts[0];
  const points = parts.reduce((sum, { fractions }) => sum + fractions.length, 0);
  const cells = parts.reduce((sum, { sourceCells }) => sum + sourceCells.length, 0);
  requireListable(Math.max(2 * points, 3 * cells));
  const [ends, fractions] = [new Int32Array(2 * points), new Float64Array(points)];
  const [connectivity, sourceCells] = [new Int32Array(3 * cells), new Int32Array(cells)];
  let [point, cell] = [0, 0];
  for (const part of parts) {
    ends.set(part.ends, 2 * point);
    fractions.set(part.fractions, point);
    sourceCells.set(part.sourceCells, cell);
    for (let i = 0; i < part.connectivity.length; i++) connectivity[3 * cell + i] = point + part.connectivity[i];
    point += part.fractions.length;
    cell += part.sourceCells.length;
  }
  return { ends, fractions, connectivity, sourceCells };
}
