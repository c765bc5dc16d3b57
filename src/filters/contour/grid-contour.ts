import { CellReader } from '../../data/cells/cell-reader';
import { cellCount, pointCount, type Grid } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import { startsOf } from '../../data/groups';
import type { Task } from '../../data/task';
import { Crew } from '../shared/crew';
import { requireShortIds } from '../shared/derived-mesh';
import { requireListable, type EdgeCut } from '../shared/edge-cut';
import { Winding } from '../shared/winding';
import { JOIN_SLABS_KERNEL } from './join-slabs';
import { HAS_COPIES, HAS_GAPS, RECORD } from './layer-cutter';
import { CUT_KERNEL, FLAWS, POINTS, TALLY_SIZE, TRIANGLES, type GridValues, type Slab } from './slab-cutter';
import { withCopiesMerged, withoutUnusedPoints } from './tidy-triangles';

const SAMPLED_CELLS = 101;
/** The layer between two slabs is read twice, so they start thick. They end thin, so that all threads end together. */
const [THINNEST, THICKEST, SHARE_OF_THE_REST] = [4, 32, 1 / 6];
/** There is room at first for a surface of so many cross-sections. What is not written to takes no memory. */
const LIKELY_SHEETS = 16;

function isLeftHanded(grid: Grid): boolean {
  const [reader, winding] = [new CellReader(grid), new Winding(grid)];
  let votes = 0;
  for (let sample = 0; sample < SAMPLED_CELLS; sample++) {
    reader.moveTo(Math.floor((sample * cellCount(grid)) / SAMPLED_CELLS));
    votes += Math.sign(winding.signedSize(reader)) || 0;
  }
  return votes < 0;
}

function withRoom(first: number, last: number, points: number, triangles: number, crew: Crew): Slab {
  const room = (count: number): Int32Array => crew.allocate('Int32', RECORD * count);
  return { first, last, points: room(points), triangles: room(triangles), tally: crew.allocate('Float64', TALLY_SIZE) };
}

function slabsOf(grid: Grid, crew: Crew): Slab[] {
  const [nx, ny, nz] = pointDimensions(grid.extent);
  const likelyInLayer = Math.ceil(nx * ny * Math.min(1, LIKELY_SHEETS / Math.cbrt(nx * ny * nz)));
  const slabs: Slab[] = [];
  for (let first = 0; first < nz - 1; first = slabs.at(-1)!.last) {
    const depth = Math.max(THINNEST, Math.min(THICKEST, Math.ceil((nz - first) * SHARE_OF_THE_REST)));
    const points = depth * likelyInLayer;
    slabs.push(withRoom(first, Math.min(nz - 1, first + depth), points, 2 * points, crew));
  }
  return slabs;
}

function overflows({ points, triangles, tally }: Slab): boolean {
  return RECORD * tally[POINTS] > points.length || RECORD * tally[TRIANGLES] > triangles.length;
}

/** Returns whether any triangle is to go. */
function markHidden(sourceCells: Int32Array, hidden: Uint8Array): boolean {
  for (let i = 0; i < sourceCells.length; i++) if (sourceCells[i] >= 0 && hidden[sourceCells[i]]) sourceCells[i] = -1;
  return sourceCells.includes(-1);
}

/** A slab that had too little room is cut again. */
function cutSlabs(grid: Grid, field: GridValues, level: number, crew: Crew): Slab[] {
  const [[nx, ny], isMirrored] = [pointDimensions(grid.extent), isLeftHanded(grid)];
  const isSingle = 'values' in field ? field.values instanceof Float32Array : field.type === 'Float32';
  const cut = (slabs: Slab[]): void =>
    crew.run(CUT_KERNEL, { ...field, nx, ny, isSingle, isMirrored, level, slabs }, slabs.length);
  const tried = slabsOf(grid, crew);
  cut(tried);
  const [points, triangles] = [POINTS, TRIANGLES].map((at) => tried.reduce((sum, { tally }) => sum + tally[at], 0));
  requireListable(Math.max(2 * points, 3 * triangles));
  if (!tried.some(overflows)) return tried;
  const slabs = tried.map((slab) =>
    overflows(slab) ? withRoom(slab.first, slab.last, slab.tally[POINTS], slab.tally[TRIANGLES], crew) : slab,
  );
  cut(slabs.filter((slab, i) => slab !== tried[i]));
  return slabs;
}

/** Contours a grid of solids in slabs, on all cores. It throws `Declined` if WebAssembly cannot do that. */
export function contourGrid(
  grid: Grid,
  field: GridValues,
  level: number,
  hidden: Uint8Array | undefined,
  task: Task,
): EdgeCut {
  requireShortIds(grid);
  const crew = new Crew(4 * pointCount(grid), task, 'Contouring');
  const slabs = cutSlabs(grid, field, level, crew);
  const [firstPoints, firstTriangles] = [POINTS, TRIANGLES].map((at) => startsOf(slabs.map(({ tally }) => tally[at])));
  const [points, triangles] = [firstPoints.at(-1)!, firstTriangles.at(-1)!];
  const result = {
    ends: crew.allocate('Int32', 2 * points),
    fractions: crew.allocate('Float64', points),
    connectivity: crew.allocate('Int32', 3 * triangles),
    sourceCells: crew.allocate('Int32', triangles),
    offsets: crew.allocate('Int32', triangles + 1),
  };
  crew.run(JOIN_SLABS_KERNEL, { slabs, firstPoints, firstTriangles, result }, slabs.length);
  const flaws = slabs.reduce((any, { tally }) => any | tally[FLAWS], 0);
  if ((hidden && markHidden(result.sourceCells, hidden)) || flaws & HAS_GAPS)
    return withoutUnusedPoints(withCopiesMerged(result));
  return flaws & HAS_COPIES ? withCopiesMerged(result) : result;
}
