import { CellReader } from '../../data/cells/cell-reader';
import { isMesh, type Dataset, type Mesh } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { unlessDeclined } from '../../formats/fast/parts';
import { hasCurvedCells } from '../shared/curved-cells';
import { meshOfCut } from '../shared/edge-cut';
import { visibleAmong } from '../shared/extract-cells';
import { MeshBuilder } from '../shared/mesh-builder';
import { straightened } from '../shared/straightened';
import { extractSurface } from '../surface/surface';
import { CellCutter } from './cell-cutter';
import { distancesFrom, TOUCHING, type Distances, type Plane } from './plane-distances';
import { cutSolids, hasOnlyPlainSolids } from './solid-cutter';
import { leavesNear } from './tree-leaves';

/** The distances within which a point lies on the plane, and within which a vertex is kept. */
interface Margins {
  readonly tolerance: number;
  readonly reach: number;
}

/** At an end of the data, rounding would decide whether there is a slice at all, so there the plane snaps to it. */
export function toleranceFor({ lowest, highest, rounding }: Distances): number {
  const isAtEnd = lowest >= -rounding || highest <= rounding;
  return Math.max(TOUCHING * (highest - lowest), isAtEnd ? rounding : 0);
}

function hasPointBelow(input: Dataset, cells: Int32Array, valueAt: (point: number) => number): boolean {
  const reader = new CellReader(input);
  for (const cell of cells) {
    reader.moveTo(cell);
    for (let i = 0; i < reader.size; i++) if (valueAt(reader.point(i)) < 0) return true;
  }
  return false;
}

function cutCells(input: Dataset, cells: Int32Array, distances: Distances, margins: Margins, task: Task): Mesh {
  const { tolerance, reach } = margins;
  const valueAt = (point: number): number => {
    const distance = distances.at(point);
    return Math.abs(distance) <= tolerance ? 0 : distance;
  };
  // Points on the plane count as above it. Where nothing is below they change sides, so both ends can be sliced.
  const zeroIsAbove = hasPointBelow(input, cells, valueAt);
  const rule = { plane: distances.plane, tolerance, zeroIsAbove };
  const quick = hasOnlyPlainSolids(input) && unlessDeclined(() => cutSolids(input, cells, rule, task));
  if (quick) return meshOfCut(input, quick);
  const builder = new MeshBuilder(input);
  const cutter = new CellCutter(builder, { valueAt, zeroIsAbove, isPlane: true });
  const patches = isMesh(input) ? input.patches : undefined;
  for (let i = 0; i < cells.length; i++) {
    if ((i & 0xfff) === 0) task.report('Cutting cells', i / cells.length);
    cutter.cut(cells[i], patches?.[cells[i]] ?? -1, reach);
  }
  return builder.finish('poly');
}

export async function sliceDataset(
  whole: Dataset,
  plane: Plane,
  reach: number,
  refine: number,
  task: Task,
): Promise<Mesh> {
  const input = whole.kind === 'tree' ? leavesNear(whole, plane, reach, task) : whole;
  const distances = distancesFrom(plane, input);
  const margins = { tolerance: toleranceFor(distances), reach };
  // Flat data that lies in the plane is its own slice.
  const isInPlane = Math.max(Math.abs(distances.lowest), Math.abs(distances.highest)) <= margins.tolerance;
  if (isInPlane) return extractSurface(input, refine, task);
  const hidden = await hiddenCells(input, task);
  const margin = Math.max(reach, margins.tolerance);
  const near = distances.cellsNear(margin, task);
  const cells = visibleAmong(near, hidden);
  if (!hasCurvedCells(input)) return cutCells(input, cells, distances, margins, task);
  const parts = await straightened(input, cells, refine, task);
  const partDistances = distancesFrom(plane, parts);
  return cutCells(parts, partDistances.cellsNear(margin, task), partDistances, margins, task);
}
