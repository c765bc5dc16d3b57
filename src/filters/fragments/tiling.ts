import { cellCount } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { AXES } from '../../data/extent';
import type { IdList } from '../../data/growable';
import type { Task } from '../../data/task';
import { frameOf, rulersOf, type BoxGrid, type Frame } from './frame';
import { GridPart, middleOf, overlap, type Box, type Part } from './part';
import { snapLines } from './rulers';
import { TreePart } from './tree-part';

interface Branch {
  readonly bounds: Box;
  readonly part: Part | undefined;
  readonly halves: readonly Branch[];
}

function branchOver(parts: readonly Part[]): Branch {
  if (parts.length === 1) return { bounds: parts[0].bounds, part: parts[0], halves: [] };
  const bounds = parts[0].bounds.map((start, face) =>
    parts.reduce((end, part) => (face & 1 ? Math.max : Math.min)(end, part.bounds[face]), start),
  );
  const spread = (axis: number): number => {
    const middles = Float64Array.from(parts, (part) => middleOf(part.bounds, axis)).sort();
    return middles[parts.length - 1] - middles[0];
  };
  const spreads = AXES.map(spread);
  const axis = spreads.indexOf(Math.max(...spreads));
  const sorted = [...parts].sort((a, b) => middleOf(a.bounds, axis) - middleOf(b.bounds, axis));
  const half = parts.length >> 1;
  return { bounds, part: undefined, halves: [branchOver(sorted.slice(0, half)), branchOver(sorted.slice(half))] };
}

function findCells({ bounds, part, halves }: Branch, box: Box, found: IdList): void {
  if (!overlap(bounds, box)) return;
  if (part) return part.findCells(box, found);
  findCells(halves[0], box, found);
  findCells(halves[1], box, found);
}

function partsWithin({ bounds, part, halves }: Branch, box: Box): Part[] {
  if (!overlap(bounds, box)) return [];
  return part ? [part] : halves.flatMap((half) => partsWithin(half, box));
}

/** The cells of all blocks as boxes in one frame, found by place, so that it does not matter which block holds one. */
export class Tiling {
  readonly frame: Frame;
  readonly parts: readonly Part[];
  readonly count: number;
  /** For each axis, a step that reaches past a wall but never across a cell. */
  readonly hairs: Float64Array;
  private readonly root: Branch;
  private readonly firsts: Int32Array;

  /** There must be a grid, and each must have cells. */
  constructor(grids: readonly BoxGrid[], task: Task) {
    this.count = grids.reduce((total, grid) => total + cellCount(grid), 0);
    if (this.count >= 2 ** 31) throw new LensError('This takes fewer than 2^31 cells.');
    this.frame = frameOf(grids[0]);
    const rulers = grids.map((grid) => rulersOf(grid, this.frame));
    for (const axis of AXES) snapLines(rulers.map((each) => each[axis].lines));
    let next = 0;
    this.parts = grids.map((grid, i) => {
      const first = next;
      next += cellCount(grid);
      return grid.kind === 'tree' ? new TreePart(grid, rulers[i], first, task) : new GridPart(grid, rulers[i], first);
    });
    this.firsts = Int32Array.from(this.parts, ({ first }) => first);
    this.root = branchOver(this.parts);
    const { bounds } = this.root;
    this.hairs = Float64Array.from(AXES, (axis) => Math.max(-bounds[2 * axis], bounds[2 * axis + 1]) * 2 ** -48);
  }

  /** Replaces the list by the cells that share some volume with a box, hidden ones too. */
  findCells(box: Box, found: IdList): void {
    found.length = 0;
    findCells(this.root, box, found);
  }

  partsWithin(box: Box): Part[] {
    return partsWithin(this.root, box);
  }

  /** The number of the part that holds a cell. */
  holderOf(cell: number): number {
    const { firsts } = this;
    let low = 0;
    for (let high = firsts.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (firsts[middle] <= cell) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  readBox(cell: number, box: Box): void {
    this.parts[this.holderOf(cell)].readBox(cell, box);
  }

  /** Sets a box to the tiny one around a place. */
  surround(x: number, y: number, z: number, box: Box): void {
    const { hairs } = this;
    box[0] = x - hairs[0];
    box[1] = x + hairs[0];
    box[2] = y - hairs[1];
    box[3] = y + hairs[1];
    box[4] = z - hairs[2];
    box[5] = z + hairs[2];
  }
}
