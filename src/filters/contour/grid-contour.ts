import { CellReader } from '../../data/cells/cell-reader';
import { CellType } from '../../data/cells/cell-types';
import { cellCount, type Grid, type Mesh } from '../../data/dataset';
import { pointDimensions } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { derivedMesh, requireShortIds } from '../shared/derived-mesh';
import { Winding } from '../shared/winding';
import { cutCase } from '../slice/cut-loops';
import { EdgeTriangles } from './edge-triangles';
import { PointSigns, WORD } from './point-signs';

/** A point has a slot for the edge that leaves it along each axis, and this one for itself. */
const OWN_SLOT = 3;
const SLOTS = 4;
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
 * Contours a grid of solids. Bits of 32 points at a time show which cells are cut, and the points on the edges of two
 * layers are kept in a table, so nothing is hashed and each value is read about once.
 */
export class GridContour {
  private readonly result = new EdgeTriangles();
  private readonly nx: number;
  private readonly ny: number;
  private readonly nz: number;
  private readonly isMirrored: boolean;
  /** From a cell's first point to each corner. */
  private readonly steps: Int32Array;
  /** The result's points plus one, for the even and the odd layer. */
  private readonly slots: Int32Array;
  /** For each corner: from the cell's place in a layer to its slots, and the highest entry there that is out of date. */
  private readonly slotSteps = new Int32Array(8);
  private readonly stale = new Int32Array(8);
  private readonly corners = new Float64Array(8);
  private readonly points = new Int32Array(12);

  constructor(
    private readonly grid: Grid,
    private readonly values: Numbers,
    private readonly hidden: Uint8Array | undefined,
  ) {
    requireShortIds(grid);
    const [nx, ny, nz] = pointDimensions(grid.extent);
    [this.nx, this.ny, this.nz] = [nx, ny, nz];
    this.isMirrored = isLeftHanded(grid);
    this.steps = new Int32Array(8).map((_, corner) => (corner & 1) + nx * (((corner >> 1) & 1) + ny * (corner >> 2)));
    this.slots = new Int32Array(2 * SLOTS * nx * ny);
  }

  get pointCount(): number {
    return this.result.pointCount;
  }

  addLevel(level: number, task: Task): void {
    const { nx, ny, nz, stale, steps, slotSteps } = this;
    const signs = signsOf(this.values, nx);
    const words = signs.wordsPerRow;
    const bits = new Int32Array(2 * words * ny);
    const farBits = bits.subarray(words * ny);
    signs.begin(task);
    signs.mark(level, 0, farBits);
    stale.fill(this.pointCount);
    for (let k = 0; k + 1 < nz; k++) {
      task.report('Contouring', k / nz);
      // A layer is marked just before it is cut, while its values are still in the processor's cache.
      bits.set(farBits);
      signs.mark(level, (k + 1) * ny, farBits);
      stale.copyWithin(0, 4).fill(this.pointCount, 4);
      for (let corner = 0; corner < 8; corner++)
        slotSteps[corner] = steps[corner & 3] + ((k + (corner >> 2)) & 1) * nx * ny;
      for (let j = 0; j + 1 < ny; j++) this.addRow(bits, words, j, k, level);
    }
  }

  finish(): Mesh {
    return derivedMesh(this.grid, this.result.finish());
  }

  private addRow(bits: Int32Array, words: number, j: number, k: number, level: number): void {
    const { nx, ny, hidden } = this;
    const near = words * j;
    const far = near + words * ny;
    for (let word = 0, first = 0; first + 1 < nx; word++, first += WORD) {
      const a = bits[near + word];
      const b = bits[near + words + word];
      const c = bits[far + word];
      const d = bits[far + words + word];
      // The same four rows, one point further along.
      const next = word + 1 < words ? word + 1 : word;
      const e = (a >>> 1) | (bits[near + next] << 31);
      const f = (b >>> 1) | (bits[near + words + next] << 31);
      const g = (c >>> 1) | (bits[far + next] << 31);
      const h = (d >>> 1) | (bits[far + words + next] << 31);
      for (let mixed = (a | b | c | d | e | f | g | h) & ~(a & b & c & d & e & f & g & h); mixed; mixed &= mixed - 1) {
        const i = first + 31 - Math.clz32(mixed & -mixed);
        if (i + 1 >= nx) break;
        const cell = i + (nx - 1) * (j + (ny - 1) * k);
        if (!hidden || !hidden[cell]) this.addCell(cell, i + nx * j, i + nx * (j + ny * k), level);
      }
    }
  }

  private addCell(cell: number, place: number, first: number, level: number): void {
    const { result, values, steps, slots, slotSteps, stale, corners, points, isMirrored } = this;
    let mask = 0;
    let spoilt = 0;
    for (let corner = 0; corner < 8; corner++) {
      const value = (corners[corner] = values[first + steps[corner]] - level);
      mask |= +(value >= 0) << corner;
      spoilt += value - value;
    }
    if (spoilt !== 0) return;
    const { ends, triangles } = cutCase(CellType.Voxel, mask);
    result.makeRoom();
    for (let i = 0; i < ends.length; i += 2) {
      const above = ends[i];
      const start = corners[above];
      const below = start === 0 ? above : ends[i + 1];
      const owner = above & below;
      const slot = SLOTS * (place + slotSteps[owner]) + (start === 0 ? OWN_SLOT : (above ^ below) >> 1);
      if (slots[slot] <= stale[owner]) {
        const t = start === 0 ? 0 : start / (start - corners[below]);
        slots[slot] = result.addPoint(first + steps[above], first + steps[below], t) + 1;
      }
      points[i >> 1] = slots[slot] - 1;
    }
    for (let i = 0; i < triangles.length; i += 3) {
      const b = points[triangles[i + 1]];
      const c = points[triangles[i + 2]];
      result.addTriangle(points[triangles[i]], isMirrored ? c : b, isMirrored ? b : c, cell);
    }
  }
}
