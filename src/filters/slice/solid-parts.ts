// Gathers the corners of plain solids for assembly/cutters/solids.ts. Each part of them is cut as if it were all.
import { FIXED_SIZE } from '../../data/cells/cell-types';
import type { Cells } from '../../data/dataset';
import type { Numbers, Reals } from '../../data/value-types';
import type { Kernel } from '../../platform/threads';
import { cuttersWith, layOut } from '../shared/cutters';
import type { EdgeCut } from '../shared/edge-cut';
import type { Plane } from './plane-distances';
import { CASE_BYTES, caseWriter, MOST_CORNERS } from './solid-cases';

export const SOLIDS_IN_A_PART = 1 << 12;
const CELLS_AT_A_TIME = 256;
/** A hexagonal prism has so many. */
const MOST_EDGES = 18;

/** A plane gives polygons, and values give triangles. */
export type Level = ({ readonly plane: Plane } | { readonly values: Numbers; readonly level: number }) & {
  /** A value this near to the level is taken for it. */
  readonly tolerance: number;
  readonly zeroIsAbove: boolean;
};

type Solids = Pick<Cells, 'types' | 'offsets' | 'connectivity'>;

interface SolidsJob {
  readonly solids: Solids;
  readonly points: Reals;
  readonly wanted: Int32Array;
  readonly rule: Level;
  /** Each part has an equal share of each list. */
  readonly room: Required<EdgeCut>;
  /** The points, cells and corners of each part. */
  readonly counts: Int32Array;
}

interface Batch {
  readonly cells: Int32Array;
  readonly ids: Int32Array;
  readonly corners: Float64Array;
}

/** Returns the number of corners. */
function gatherCells({ types, offsets, connectivity }: Solids, wanted: Int32Array, { cells, ids }: Batch): number {
  let count = 0;
  for (let i = 0; i < wanted.length; i++) {
    const cell = wanted[i];
    const first = offsets[cell];
    const size = FIXED_SIZE[types[cell]];
    cells[3 * i] = cell;
    cells[3 * i + 1] = types[cell];
    cells[3 * i + 2] = size;
    for (let corner = 0; corner < size; corner++) ids[count++] = connectivity[first + corner];
  }
  return count;
}

function gatherCorners(points: Numbers, values: Numbers | undefined, count: number, { ids, corners }: Batch): void {
  for (let i = 0; i < count; i++) {
    const id = ids[i];
    corners[4 * i] = points[3 * id];
    corners[4 * i + 1] = points[3 * id + 1];
    corners[4 * i + 2] = points[3 * id + 2];
    if (values) corners[4 * i + 3] = values[id];
  }
}

/** The size that a table of edges has once it holds so many. */
export function slotsFor(edges: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(16, 2 * edges)));
}

/** What one part has written. */
export function partOf({ room, counts }: Pick<SolidsJob, 'room' | 'counts'>, part: number): Required<EdgeCut> {
  const [points, cells, corners] = counts.subarray(3 * part);
  const share = <T extends Int32Array | Float64Array>(list: T, length: number): T =>
    list.subarray(part * (list.length / (counts.length / 3))).subarray(0, length) as T;
  return {
    ends: share(room.ends, 2 * points),
    fractions: share(room.fractions, points),
    connectivity: share(room.connectivity, corners),
    sourceCells: share(room.sourceCells, cells),
    offsets: share(room.offsets, cells),
  };
}

export const SOLIDS_KERNEL: Kernel<SolidsJob> = {
  name: 'cut solids',
  prepare(job) {
    const { solids, points, wanted, rule, counts } = job;
    const [batched, most] = [CELLS_AT_A_TIME * MOST_CORNERS, MOST_EDGES * SOLIDS_IN_A_PART];
    const [cells, ids, corners, cases, scratch, table, ends, fractions, connectivity, sourceCells, offsets, end] =
      layOut([
        ...[12 * CELLS_AT_A_TIME, 4 * batched, 32 * batched, CASE_BYTES, 4 * MOST_EDGES],
        ...[4 * slotsFor(most), 8 * most, 8 * most, 12 * most, 4 * most, 4 * most],
      ]);
    const cutters = cuttersWith(end);
    const { run, buffer } = cutters;
    const words = (start: number, length: number): Int32Array => new Int32Array(buffer, start, length);
    const batch = {
      cells: words(cells, 3 * CELLS_AT_A_TIME),
      ids: words(ids, batched),
      corners: new Float64Array(buffer, corners, 4 * batched),
    };
    const { values, level } = 'plane' in rule ? { values: undefined, level: 0 } : rule;
    cutters.learnSolid = caseWriter(buffer, cases);
    if ('plane' in rule) run.setPlane(...rule.plane.origin, ...rule.plane.normal);
    run.setLevel(!values, level, rule.tolerance, rule.zeroIsAbove, cases, scratch);
    return (part) => {
      const own = wanted.subarray(part * SOLIDS_IN_A_PART, (part + 1) * SOLIDS_IN_A_PART);
      run.setEdges(table, slotsFor(4 * own.length), ends, fractions);
      run.setResult(connectivity, sourceCells, offsets);
      for (let first = 0; first < own.length; first += CELLS_AT_A_TIME) {
        const some = own.subarray(first, first + CELLS_AT_A_TIME);
        gatherCorners(points, values, gatherCells(solids, some, batch), batch);
        run.cutSolids(cells, some.length, ids, corners);
      }
      counts.set(
        [0, 1, 2].map((what) => run.countResult(what)),
        3 * part,
      );
      const cut = partOf(job, part);
      for (const [name, at] of Object.entries({ ends, fractions, connectivity, sourceCells, offsets }))
        cutters.take(at, cut[name as keyof EdgeCut]);
    };
  },
};
