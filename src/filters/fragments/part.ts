import type { IdList } from '../../data/growable';
import type { BoxGrid, Ruler } from './frame';
import { boxAround, cellsAlong, firstCellBeyond, ownOrder } from './rulers';

/** The least and the greatest x, then y, then z, in the frame. Face f of a cell lies at its box[f]. */
export type Box = Float64Array;

/** A block, seen as boxes in the frame. The cells of all parts are numbered in one run. */
export interface Part {
  readonly grid: BoxGrid;
  readonly rulers: readonly Ruler[];
  readonly first: number;
  readonly count: number;
  readonly bounds: Box;
  /** The grid's own number for each cell, where its axes are not the frame's. */
  readonly order?: Int32Array;
  readBox(cell: number, box: Box): void;
  /** Lists the cells that share some volume with a box. */
  findCells(box: Box, found: IdList): void;
}

export function overlap(a: Box, b: Box): boolean {
  return a[0] < b[1] && b[0] < a[1] && a[2] < b[3] && b[2] < a[3] && a[4] < b[5] && b[4] < a[5];
}

export function volumeOf(box: Box): number {
  return (box[1] - box[0]) * (box[3] - box[2]) * (box[5] - box[4]);
}

export function middleOf(box: Box, axis: number): number {
  return (box[2 * axis] + box[2 * axis + 1]) / 2;
}

/** An image or a rectilinear grid. */
export class GridPart implements Part {
  readonly count: number;
  readonly bounds: Box;
  readonly order?: Int32Array;
  readonly nx: number;
  readonly ny: number;
  readonly nz: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;

  constructor(
    readonly grid: BoxGrid,
    readonly rulers: readonly Ruler[],
    readonly first: number,
  ) {
    const counts = cellsAlong(rulers);
    [this.nx, this.ny, this.nz] = counts;
    [this.x, this.y, this.z] = rulers.map(({ lines }) => lines);
    this.count = this.nx * this.ny * this.nz;
    this.bounds = boxAround(rulers);
    const isTurned = rulers.some(({ axis, isReversed }, target) => isReversed || axis !== target);
    this.order = isTurned ? ownOrder(rulers, counts) : undefined;
  }

  readBox(cell: number, box: Box): void {
    const { nx, ny, x, y, z } = this;
    const row = ((cell - this.first) / nx) | 0;
    const i = cell - this.first - row * nx;
    const k = (row / ny) | 0;
    const j = row - k * ny;
    box[0] = x[i];
    box[1] = x[i + 1];
    box[2] = y[j];
    box[3] = y[j + 1];
    box[4] = z[k];
    box[5] = z[k + 1];
  }

  findCells(box: Box, found: IdList): void {
    const { nx, ny, nz, x, y, z, first } = this;
    const firstI = firstCellBeyond(x, box[0]);
    const firstJ = firstCellBeyond(y, box[2]);
    for (let k = firstCellBeyond(z, box[4]); k < nz && z[k] < box[5]; k++)
      for (let j = firstJ; j < ny && y[j] < box[3]; j++)
        for (let i = firstI; i < nx && x[i] < box[1]; i++) found.push(first + i + nx * (j + ny * k));
  }
}
