import { AXES, product } from '../../data/extent';
import type { Task } from '../../data/task';
import { CLEAR, LEVEL_BITS, NO_LEVEL, type TexelCoder } from '../../data/texels';
import type { Numbers } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import type { Lattice, Walls } from './lattice';
import { stationsOf } from './stations';

export interface GridField {
  readonly walls: Walls;
  readonly values: Numbers;
  /** 1 for each cell that is not drawn. */
  readonly hidden?: Uint8Array;
}

const ACTIVITY = 'Sampling the volume';

// A value that has no share is not read, since it may be NaN.
function alongRow(values: Numbers, at: number, u: number): number {
  return u === 0 ? values[at] : u === 1 ? values[at + 1] : values[at] * (1 - u) + values[at + 1] * u;
}

function inLayer(values: Numbers, at: number, row: number, u: number, v: number): number {
  if (v === 0 || v === 1) return alongRow(values, at + v * row, u);
  return alongRow(values, at, u) * (1 - v) + alongRow(values, at + row, u) * v;
}

function inCell(values: Numbers, at: number, row: number, layer: number, u: number, v: number, w: number): number {
  if (w === 0 || w === 1) return inLayer(values, at + w * layer, row, u, v);
  return inLayer(values, at, row, u, v) * (1 - w) + inLayer(values, at + layer, row, u, v) * w;
}

/** The texels of a lattice. They start clear, and each grid is laid over those before it. */
export class TexelBlock {
  private readonly texels: Uint16Array;
  private readonly sides: Vector;

  constructor(
    private readonly lattice: Lattice,
    private readonly isByCell: boolean,
    private readonly coder: TexelCoder,
  ) {
    this.sides = lattice.cells.map((count) => (isByCell ? count : count + 1)) as Vector;
    this.texels = new Uint16Array(product(this.sides)).fill(CLEAR | NO_LEVEL);
  }

  add(grid: GridField, task: Task): void {
    if (!this.isByCell) this.addPoints(grid, task);
    this.addCells(grid, task);
  }

  /** A cell stays clear unless all its texels have values. */
  finish(): Uint16Array {
    const { texels, isByCell } = this;
    const [row, layer] = [this.sides[0], this.sides[0] * this.sides[1]];
    const corners = isByCell ? [0] : [0, 1, row, row + 1].flatMap((step) => [step, step + layer]);
    for (let at = 0; at < texels.length; at++) {
      if ((texels[at] & LEVEL_BITS) !== NO_LEVEL) continue;
      // A step that wraps round ends on a far side, whose points start no cell.
      for (let i = 0; i < corners.length; i++) if (at >= corners[i]) texels[at - corners[i]] |= CLEAR;
    }
    return texels;
  }

  private addCells({ walls, values, hidden }: GridField, task: Task): void {
    const { texels, sides, coder, isByCell } = this;
    const [x, y, z] = AXES.map((axis) => stationsOf(this.lattice, walls, axis, true));
    const [nx, ny] = walls.along.map(({ length }) => length - 1);
    for (let k = 0; k < z.cells.length; k++) {
      task.report(ACTIVITY, k / z.cells.length);
      for (let j = 0; j < y.cells.length; j++) {
        const firstCell = nx * (y.cells[j] + ny * z.cells[k]);
        let at = x.first + sides[0] * (y.first + j + sides[1] * (z.first + k));
        for (let i = 0; i < x.cells.length; i++, at++) {
          const cell = firstCell + x.cells[i];
          if (!hidden?.[cell]) texels[at] = isByCell ? coder.levelOf(values[cell]) : texels[at] & LEVEL_BITS;
        }
      }
    }
  }

  private addPoints({ walls, values, hidden }: GridField, task: Task): void {
    const { texels, sides, coder } = this;
    const { min, max } = coder.coding;
    const [x, y, z] = AXES.map((axis) => stationsOf(this.lattice, walls, axis, false));
    const [nx, ny] = walls.along.map(({ length }) => length);
    for (let k = 0; k < z.cells.length; k++) {
      task.report(ACTIVITY, k / z.cells.length);
      for (let j = 0; j < y.cells.length; j++) {
        const firstPoint = nx * (y.cells[j] + ny * z.cells[k]);
        const firstCell = (nx - 1) * (y.cells[j] + (ny - 1) * z.cells[k]);
        let at = x.first + sides[0] * (y.first + j + sides[1] * (z.first + k));
        for (let i = 0; i < x.cells.length; i++, at++) {
          const value = inCell(values, firstPoint + x.cells[i], nx, nx * ny, x.shares[i], y.shares[j], z.shares[k]);
          // A hidden cell shares points with its neighbours. Its others may hold fill values, or stale copies.
          const isOpen = (texels[at] & LEVEL_BITS) === NO_LEVEL;
          if (hidden?.[firstCell + x.cells[i]] && !(isOpen && value >= min && value <= max)) continue;
          texels[at] = (texels[at] & CLEAR) | coder.levelOf(value);
        }
      }
    }
  }
}
