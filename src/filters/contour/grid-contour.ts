import { CellReader } from '../../data/cells/cell-reader';
import { CellType } from '../../data/cells/cell-types';
import { cellCount, type Grid, type Mesh } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { Crew } from '../shared/crew';
import { derivedMesh, requireShortIds } from '../shared/derived-mesh';
import { requireListable, triangleCells } from '../shared/edge-cut';
import { Winding } from '../shared/winding';
import { cutCase } from '../slice/cut-loops';
import { CASES, TALLY_KERNEL, type SignedGrid } from './cut-places';
import { partsOfRows, SIGNS_KERNEL, WORD_RANGES_KERNEL, wordsPerRow } from './point-signs';
import { CASE_SIZE, CUT_KERNEL, HAS_COPIES, HAS_GAPS, SLOTS, type Triangles } from './slab-cutter';
import { joinedTriangles, withCopiesMerged, withoutUnusedPoints } from './tidy-triangles';

const SAMPLED_CELLS = 101;
/** The layer before each slab is gone through twice. */
const LAYERS_IN_A_SLAB = 12;

/** Values that have been contoured before get an index, of the range in each word of their rows. */
const KNOWN = new WeakMap<Numbers, { readonly nx: number; ranges?: Float32Array }>();

function isLeftHanded(grid: Grid): boolean {
  const [reader, winding] = [new CellReader(grid), new Winding(grid)];
  let votes = 0;
  for (let sample = 0; sample < SAMPLED_CELLS; sample++) {
    reader.moveTo(Math.floor((sample * cellCount(grid)) / SAMPLED_CELLS));
    votes += Math.sign(winding.signedSize(reader)) || 0;
  }
  return votes < 0;
}

function signedGrid(grid: Grid, values: Numbers, level: number, crew: Crew): SignedGrid {
  const [nx, ny, nz] = pointDimensions(grid.extent).map((count) => count | 0);
  const [words, parts] = [wordsPerRow(nx) * ny * nz, partsOfRows({ values, nx })];
  const known = KNOWN.get(values);
  if (known?.nx !== nx) KNOWN.set(values, { nx });
  else if (!known.ranges) {
    const ranges = crew.allocate('Float32', 2 * words);
    crew.run(WORD_RANGES_KERNEL, { values, nx, ranges }, parts);
    known.ranges = ranges;
  }
  const signs = crew.allocate('Int32', words);
  crew.run(SIGNS_KERNEL, { values, nx, level, ranges: KNOWN.get(values)!.ranges, signs }, parts);
  return { nx, ny, nz, depth: LAYERS_IN_A_SLAB, signs };
}

/** Where each of some runs starts, and then where the last ends. */
function startsOf(lengths: Iterable<number>): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}

/** Contours a grid of solids as flying edges do: what each slab gives is counted first, so all are cut at once. */
export class GridContour {
  pointCount = 0;
  private triangleCount = 0;
  private readonly levels: Triangles[] = [];
  private readonly isMirrored: boolean;
  private readonly cases = new Int32Array(2 * CASES * CASE_SIZE);

  constructor(
    private readonly grid: Grid,
    private readonly values: Numbers,
    private readonly hidden: Uint8Array | undefined,
  ) {
    requireShortIds(grid);
    this.isMirrored = isLeftHanded(grid);
  }

  addLevel(level: number, task: Task): void {
    const { values, hidden, cases } = this;
    const crew = new Crew(values.byteLength, task, 'Contouring');
    const grid = signedGrid(this.grid, values, level, crew);
    const slabs = Math.ceil(grid.nz / grid.depth);
    const [edges, cells] = [crew.allocate('Int32', grid.nz), crew.allocate('Int32', CASES * slabs)];
    crew.run(TALLY_KERNEL, { grid, edges, cells }, slabs);
    const counts = Array.from({ length: slabs }, (_, slab) => this.trianglesOf(cells.subarray(CASES * slab), grid.nx));
    const starts = [startsOf(edges), startsOf(counts)];
    const [points, triangles] = starts.map((list) => list.at(-1)!);
    requireListable(Math.max(2 * (this.pointCount + points), 3 * (this.triangleCount + triangles)));
    let result: Triangles = {
      ends: crew.allocate('Int32', 2 * points),
      fractions: crew.allocate('Float64', points),
      connectivity: crew.allocate('Int32', 3 * triangles),
      sourceCells: crew.allocate('Int32', triangles),
    };
    const [firstPoints, firstTriangles] = starts.map((list) => Int32Array.from(list));
    const flaws = crew.allocate('Int32', 2);
    crew.run(CUT_KERNEL, { grid, values, level, hidden, cases, firstPoints, firstTriangles, result, flaws }, slabs);
    if (flaws[HAS_COPIES] || flaws[HAS_GAPS]) result = withCopiesMerged(result);
    if (flaws[HAS_GAPS]) result = withoutUnusedPoints(result);
    this.levels.push(result);
    this.pointCount += result.fractions.length;
    this.triangleCount += result.sourceCells.length;
  }

  finish(): Mesh {
    const { ends, fractions, connectivity, sourceCells } = joinedTriangles(this.levels);
    const cells = triangleCells(connectivity);
    return derivedMesh(this.grid, { kind: 'poly', stencils: { ends, fractions }, cells, sourceCells });
  }

  /** Those of so many cells of each case. The cases are learnt on the way. */
  private trianglesOf(cells: Int32Array, nx: number): number {
    let corners = 0;
    for (let mask = 0; mask < CASES; mask++) {
      if (cells[mask] === 0) continue;
      if (this.cases[2 * CASE_SIZE * mask] === 0) this.learnCase(mask, nx);
      corners += cells[mask] * (this.cases[2 * CASE_SIZE * mask] - 1);
    }
    return corners / 3;
  }

  private learnCase(mask: number, nx: number): void {
    const { ends, triangles } = cutCase(CellType.Voxel, mask);
    for (let parity = 0; parity < 2; parity++) {
      const first = CASE_SIZE * (2 * mask + parity);
      this.cases[first] = triangles.length + 1;
      for (let i = 0; i < triangles.length; i++) {
        const crossing = triangles[this.isMirrored ? i - (i % 3) + ((3 - (i % 3)) % 3) : i];
        const from = ends[2 * crossing];
        const to = ends[2 * crossing + 1];
        const back = 7 ^ (from | to);
        const step = -2 * ((back & 1) + nx * ((back >> 1) & 1)) + (back >> 2) * (1 - 2 * parity);
        this.cases[first + 1 + i] = SLOTS * step + ((from ^ to) >> 1);
      }
    }
  }
}
