import { CellReader } from '../../data/cells/cell-reader';
import { CellType } from '../../data/cells/cell-types';
import { cellCount, type Grid, type Mesh } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { derivedMesh, requireShortIds } from '../shared/derived-mesh';
import { EdgeCut } from '../shared/edge-cut';
import { Winding } from '../shared/winding';
import { cutCase } from '../slice/cut-loops';
import { PointSigns, WORD } from './point-signs';

/** A point has a slot for the edge that reaches it along each axis, and this one for itself. */
const OWN_SLOT = 3;
const SLOTS = 4;
/** More than the corners of the triangles in one cell. */
const CASE_SIZE = 32;
/** The room that a result starts with, in points for each cell of a cross section. */
const LIKELY_POINTS = 8;
const SAMPLED_CELLS = 101;

const SIGNS = new WeakMap<Numbers, Map<number, PointSigns>>();

function signsOf(values: Numbers, rowLength: number): PointSigns {
  const known = SIGNS.get(values)?.get(rowLength) ?? new PointSigns(values, rowLength);
  SIGNS.set(values, new Map([[rowLength, known]]));
  return known;
}

function isLeftHanded(grid: Grid): boolean {
  const [reader, winding] = [new CellReader(grid), new Winding(grid)];
  let votes = 0;
  for (let sample = 0; sample < SAMPLED_CELLS; sample++) {
    reader.moveTo(Math.floor((sample * cellCount(grid)) / SAMPLED_CELLS));
    votes += Math.sign(winding.signedSize(reader)) || 0;
  }
  return votes < 0;
}

/**
 * Contours a grid of solids. Bits of 32 points at a time show which edges and cells are cut. Each belongs to its last
 * point, and the result's points on the edges of two layers are kept in a table, so nothing is hashed.
 */
export class GridContour {
  private readonly result = new EdgeCut();
  private readonly nx: number;
  private readonly ny: number;
  private readonly nz: number;
  private readonly isMirrored: boolean;
  /** The result's points, for each place in a layer: those of the even layer, then those of the odd one. */
  private readonly slots: Int32Array;
  /** For each case, in an even and an odd layer: its number of corners plus one, then the steps to their slots. */
  private readonly cases = new Int32Array(2 * 256 * CASE_SIZE);
  private hasSkipped = false;

  constructor(
    private readonly grid: Grid,
    private readonly values: Numbers,
    private readonly hidden: Uint8Array | undefined,
  ) {
    requireShortIds(grid);
    const [nx, ny, nz] = pointDimensions(grid.extent);
    [this.nx, this.ny, this.nz] = [nx | 0, ny | 0, nz | 0];
    this.isMirrored = isLeftHanded(grid);
    this.slots = new Int32Array(2 * SLOTS * nx * ny);
    const likely = LIKELY_POINTS * Math.ceil(cellCount(grid) ** (2 / 3));
    this.result.reserve(likely, 2 * likely);
  }

  get pointCount(): number {
    return this.result.pointCount;
  }

  addLevel(level: number, task: Task): void {
    const { nx, ny, nz, result } = this;
    const { pointCount: firstPoint, cellCount: firstCell } = result;
    const signs = signsOf(this.values, nx);
    const words = signs.wordsPerRow;
    const layers = [new Int32Array(words * ny), new Int32Array(words * ny)];
    signs.begin(task);
    this.hasSkipped = false;
    for (let k = 0; k < nz; k++) {
      task.report('Contouring', k / nz);
      // A layer is marked just before it is cut, while its values are still in the processor's cache.
      signs.mark(level, k * ny, layers[k & 1]);
      const near = layers[Math.max(0, k - 1) & 1];
      for (let j = 0; j < ny; j++) this.addRow(near, layers[k & 1], words, j, k, level);
    }
    if (this.hasSkipped) result.dropUnused(firstPoint, firstCell);
  }

  finish(): Mesh {
    return derivedMesh(this.grid, this.result.finish());
  }

  /** The first point, row and layer stand in for those before them, so that no edge to there is cut. */
  private addRow(near: Int32Array, far: Int32Array, words: number, j: number, k: number, level: number): void {
    const { nx } = this;
    const row = words * j;
    const before = j > 0 ? row - words : row;
    let lastA = near[before] << 31;
    let lastB = near[row] << 31;
    let lastC = far[before] << 31;
    let lastD = far[row] << 31;
    for (let word = 0; word < words; word++) {
      const a = near[before + word];
      const b = near[row + word];
      const c = far[before + word];
      const d = far[row + word];
      // The same four rows, one point further back.
      const e = (a << 1) | (lastA >>> 31);
      const f = (b << 1) | (lastB >>> 31);
      const g = (c << 1) | (lastC >>> 31);
      const h = (d << 1) | (lastD >>> 31);
      lastA = a;
      lastB = b;
      lastC = c;
      lastD = d;
      for (let mixed = (a | b | c | d | e | f | g | h) & ~(a & b & c & d & e & f & g & h); mixed; mixed &= mixed - 1) {
        const bit = 31 - Math.clz32(mixed & -mixed);
        if (WORD * word + bit >= nx) break;
        const low = ((e >> bit) & 1) | (((a >> bit) & 1) << 1) | (((f >> bit) & 1) << 2) | (((b >> bit) & 1) << 3);
        const high = ((g >> bit) & 1) | (((c >> bit) & 1) << 1) | (((h >> bit) & 1) << 2) | (((d >> bit) & 1) << 3);
        this.addPlace(WORD * word + bit, j, k, low | (high << 4), level);
      }
    }
  }

  /** `mask` is the case of the cell that ends at a point. */
  private addPlace(i: number, j: number, k: number, mask: number, level: number): void {
    const { nx, ny, result, values, slots, cases, hidden } = this;
    const layer = nx * ny;
    const point = i + nx * j + layer * k;
    const slot = SLOTS * (2 * (i + nx * j) + (k & 1));
    result.reserve(3, CASE_SIZE);
    const differing = mask ^ -(mask >> 7);
    for (let axes = ((differing >> 6) & 1) | ((differing >> 4) & 2) | ((differing >> 1) & 4); axes; axes &= axes - 1) {
      const axis = (axes & -axes) >> 1;
      const step = axis === 0 ? 1 : axis === 1 ? nx : layer;
      const above = point - (step & ((mask >> 7) - 1));
      const below = point - (step & -(mask >> 7));
      const start = values[above] - level;
      slots[slot + axis] =
        start === 0 ? this.copyOf(above) : result.addPoint(above, below, start / (start - (values[below] - level)));
    }
    if (i === 0 || j === 0 || k === 0) return;
    const cell = i - 1 + (nx - 1) * (j - 1 + (ny - 1) * (k - 1));
    if ((hidden && hidden[cell]) || !isFiniteFace(values, point, nx) || !isFiniteFace(values, point - layer, nx)) {
      this.hasSkipped = true;
      return;
    }
    const first = CASE_SIZE * (2 * mask + (k & 1));
    if (cases[first] === 0) this.learnCase(mask);
    for (let at = first + 1, end = first + cases[first]; at < end; at += 3)
      result.addTriangle(slots[slot + cases[at]], slots[slot + cases[at + 1]], slots[slot + cases[at + 2]], cell);
  }

  private copyOf(point: number): number {
    const { slots, result } = this;
    const layer = this.nx * this.ny;
    const slot = SLOTS * (2 * (point % layer) + ((point / layer) & 1)) + OWN_SLOT;
    if (!result.isCopy(slots[slot], point)) slots[slot] = result.addPoint(point, point, 0);
    return slots[slot];
  }

  private learnCase(mask: number): void {
    const { ends, triangles } = cutCase(CellType.Voxel, mask);
    for (let parity = 0; parity < 2; parity++) {
      const first = CASE_SIZE * (2 * mask + parity);
      this.cases[first] = triangles.length + 1;
      for (let i = 0; i < triangles.length; i++) {
        const crossing = triangles[this.isMirrored ? i - (i % 3) + ((3 - (i % 3)) % 3) : i];
        const from = ends[2 * crossing];
        const to = ends[2 * crossing + 1];
        const back = 7 ^ (from | to);
        const step = -2 * ((back & 1) + this.nx * ((back >> 1) & 1)) + (back >> 2) * (1 - 2 * parity);
        this.cases[first + 1 + i] = SLOTS * step + ((from ^ to) >> 1);
      }
    }
  }
}

/** Of the four points of a layer that end at one. */
function isFiniteFace(values: Numbers, last: number, nx: number): boolean {
  const sum = values[last] / 4 + values[last - 1] / 4 + (values[last - nx] / 4 + values[last - nx - 1] / 4);
  return sum - sum === 0;
}
