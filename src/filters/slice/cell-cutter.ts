import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION } from '../../data/cells/cell-types';
import { facesOfType } from '../../data/cells/solid-faces';
import { pointReader, type PointReader } from '../../data/coordinates';
import { dot, subtract, type Vector } from '../../data/vector';
import { polygonsOf } from '../shared/flat-cells';
import type { MeshBuilder } from '../shared/mesh-builder';
import { caseLoops, crossingsOf, cutLoops, type Crossing } from './cut-loops';
import { fillLoops } from './holes';

/** The share of a cell's clearance by which the cut is moved to tell apart the crossings at one corner. */
const NUDGE = 1e-7;
/** The patches that a cut makes count down from here, clear of those that its input has. */
const LAST_PATCH = 2 ** 31 - 1;

/** Cuts linear cells where a value at their points passes zero. */
export class CellCutter {
  private readonly reader: CellReader;
  private readonly readPoint: PointReader;
  private patch = -1;
  /** The smallest size of a value in the current cell, zeros aside. */
  private clearance = 0;

  /** `zeroIsAbove` says to which side a point with the value zero belongs. */
  constructor(
    private readonly builder: MeshBuilder,
    private readonly valueAt: (point: number) => number,
    private readonly zeroIsAbove: boolean,
  ) {
    this.reader = new CellReader(builder.source);
    this.readPoint = pointReader(builder.source);
  }

  /** Vertices are kept where their value is within `reach` of zero. */
  cut(cell: number, patch: number, reach: number): void {
    const { reader } = this;
    reader.moveTo(cell);
    this.patch = patch;
    const dimension = DIMENSION[reader.type];
    if (dimension === 0) return this.keepVertices(reach);
    this.clearance = Infinity;
    for (let i = 0; i < reader.size; i++) {
      const value = this.valueAt(reader.point(i));
      if (!Number.isFinite(value)) return;
      if (value !== 0) this.clearance = Math.min(this.clearance, Math.abs(value));
    }
    if (dimension === 1) this.cutLine();
    else if (dimension === 2) this.cutPolygons();
    else if (dimension === 3 && facesOfType(reader.type)) this.cutFixedSolid();
    else if (dimension === 3) this.cutPolyhedron();
  }

  private readonly isAbove = (point: number): boolean => {
    const value = this.valueAt(point);
    return value > 0 || (value === 0 && this.zeroIsAbove);
  };

  private addCrossing(from: number, to: number): void {
    const { builder } = this;
    const start = this.valueAt(from);
    const end = this.valueAt(to);
    if (start === 0 || end === 0) builder.addCorner(builder.keptPoint(start === 0 ? from : to));
    else builder.addCorner(builder.edgePoint(from, to, start / (start - end)));
  }

  private addCut(crossings: readonly Crossing[], dimension: number): void {
    for (const [above, below] of crossings) this.addCrossing(above, below);
    this.builder.endSimplified(dimension, this.reader.cell, this.patch);
  }

  private keepVertices(reach: number): void {
    for (const point of this.reader.points()) {
      if (Math.abs(this.valueAt(point)) <= reach) this.builder.addCorner(this.builder.keptPoint(point));
    }
    this.builder.endSimplified(0, this.reader.cell);
  }

  private cutLine(): void {
    for (let i = 1; i < this.reader.size; i++) {
      const [from, to] = [this.reader.point(i - 1), this.reader.point(i)];
      if (this.isAbove(from) !== this.isAbove(to)) this.addCut([[from, to]], 0);
    }
  }

  private cutPolygons(): void {
    for (const polygon of polygonsOf(this.reader)) {
      const found = crossingsOf(polygon, this.isAbove);
      const crossings = found.length > 2 ? this.inLine(found) : found;
      for (let i = 0; i < crossings.length; i += 2) this.addCut(crossings.slice(i, i + 2), 1);
    }
  }

  private cutFixedSolid(): void {
    const { reader } = this;
    let mask = 0;
    for (let i = 0; i < reader.size; i++) if (this.isAbove(reader.point(i))) mask |= 1 << i;
    for (const loop of caseLoops(reader.type, mask)) {
      for (const crossing of loop) this.addCrossing(reader.point(crossing[0]), reader.point(crossing[1]));
      this.builder.endSimplified(2, reader.cell, this.patch);
    }
  }

  private cutPolyhedron(): void {
    const loops = cutLoops(this.reader.faces(), this.isAbove, this.inLine);
    if (loops.length > 1) this.patch = LAST_PATCH - this.reader.cell;
    for (const polygon of loops.length > 1 ? fillLoops(loops, this.positionOf) : loops) this.addCut(polygon, 2);
  }

  /** Where a cut that just misses all corners would cross an edge. Its loops neither touch nor cross. */
  private readonly positionOf = ([above, below]: Crossing): Vector => {
    const [from, to] = [new Float64Array(3), new Float64Array(3)];
    this.readPoint(above, from);
    this.readPoint(below, to);
    const [start, end] = [this.valueAt(above), this.valueAt(below)];
    const t = (start + (this.zeroIsAbove ? 1 : -1) * NUDGE * this.clearance) / (start - end);
    return Array.from(from, (at, axis) => at + t * (to[axis] - at)) as Vector;
  };

  /** Sorts the crossings of a concave polygon along the line of the cut, on which inside and outside alternate. */
  private readonly inLine = (crossings: Crossing[]): Crossing[] => {
    const positions = crossings.map(this.positionOf);
    const offsets = positions.map((position) => subtract(position, positions[0]));
    const line = offsets.reduce((longest, offset) => (dot(offset, offset) > dot(longest, longest) ? offset : longest));
    const order = crossings.map((_, i) => i).sort((a, b) => dot(offsets[a], line) - dot(offsets[b], line));
    return order.map((i) => crossings[i]);
  };
}
