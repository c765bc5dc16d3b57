import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { boundsOfPoints } from '../../data/coordinates';
import { cellCount, pointCount, type Mesh } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { sizeOf, subtract, vectorAt, type Bounds } from '../../data/vector';
import { MeshBuilder } from '../../filters/shared/mesh-builder';
import { PairIndex } from '../../filters/shared/pair-index';
import { scramble } from '../../filters/shared/scramble';

import { LARGE_SURFACE } from '../../protocol';
import type { DrawnPart } from './parts';

/** Surfaces with more than `most` cells in all are brought down to about `aim`. */
interface Detail {
  readonly most: number;
  readonly aim: number;
}

export const FIRST_DETAIL: Detail = { most: LARGE_SURFACE, aim: 50_000 };
export const FULL_DETAIL: Detail = { most: 6_000_000, aim: 3_000_000 };

const SAMPLES = 999;
const MOST_BOXES_ALONG = 2 ** 15 - 1;

/** The root mean square of the cells' first sides, from a sample. */
function typicalSide({ points, cells: { types, offsets, connectivity } }: Mesh): number {
  let [sum, count] = [0, 0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const cell = (scramble(sample + 1) >>> 0) % types.length;
    if (DIMENSION[types[cell]] < 1) continue;
    const side = Math.hypot(
      ...subtract(vectorAt(points, connectivity[offsets[cell]]), vectorAt(points, connectivity[offsets[cell] + 1])),
    );
    if (Number.isFinite(side)) [sum, count] = [sum + side * side, count + 1];
  }
  return Math.sqrt(sum / count) || 0;
}

/** For each point, the first one in the same box of a lattice. */
function leaders(mesh: Mesh, bounds: Bounds, side: number): Int32Array {
  const { points } = mesh;
  const boxes = new PairIndex();
  const found = new Int32Array(pointCount(mesh));
  for (let id = 0; id < found.length; id++) {
    const i = ((points[3 * id] - bounds[0]) / side) | 0;
    const j = ((points[3 * id + 1] - bounds[2]) / side) | 0;
    const k = (points[3 * id + 2] - bounds[4]) / side;
    const isFinite = Number.isFinite(points[3 * id] + points[3 * id + 1] + k);
    found[id] = isFinite ? boxes.getOrSet(i + (j << 15), k | 0, id) : id;
  }
  return found;
}

function merged(mesh: Mesh, leader: Int32Array, share: number, task: Task): MeshBuilder {
  const { types, offsets, connectivity } = mesh.cells;
  const builder = new MeshBuilder(mesh);
  for (let cell = 0; cell < types.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Making a coarse picture', cell / types.length);
    const start = offsets[cell];
    const end = offsets[cell + 1];
    const dimension = DIMENSION[types[cell]];
    let changes = 0;
    for (let i = start + 1; i < end; i++) if (leader[connectivity[i]] !== leader[connectivity[i - 1]]) changes++;
    const isClosed = dimension === 2 && leader[connectivity[end - 1]] === leader[connectivity[start]];
    const isKept =
      dimension === 0 ? (scramble(cell + 1) >>> 0) / 2 ** 32 < share : changes - Number(isClosed) >= dimension;
    if (!isKept || dimension < 0) continue;
    for (let i = start; i < end; i++)
      builder.addCorner(builder.keptPoint(dimension ? leader[connectivity[i]] : connectivity[i]));
    // A strip's order of corners is its shape, so it keeps its repeats.
    if (types[cell] === CellType.Strip) builder.endCell(CellType.Strip, cell);
    else builder.endSimplified(dimension, cell);
  }
  return builder;
}

/** Poly data with about a share of its cells: points that are close become one, and vertices are thinned. */
function coarsened(mesh: Mesh, share: number, task: Task): Mesh {
  const bounds = boundsOfPoints(mesh.points);
  if (!bounds || cellCount(mesh) === 0) return mesh;
  const size = Math.max(...sizeOf(bounds)) || 1;
  for (let side = Math.max(size / MOST_BOXES_ALONG, (1.4 * typicalSide(mesh)) / Math.sqrt(share)); ; side *= 1.5) {
    const builder = merged(mesh, leaders(mesh, bounds, side), share, task);
    if (builder.cellCount <= 2 * share * cellCount(mesh) || side > size / 8) return builder.finish('poly');
  }
}

export function withinDetail(parts: readonly DrawnPart[], { most, aim }: Detail, task: Task): readonly DrawnPart[] {
  const cells = parts.reduce((total, { mesh }) => total + cellCount(mesh), 0);
  if (cells <= most) return parts;
  return parts.map(({ mesh }) => ({ mesh: coarsened(mesh, aim / cells, task), reduced: true, isCoarsened: true }));
}
