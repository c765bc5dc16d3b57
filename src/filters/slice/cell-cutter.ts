import { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { facesOfType } from '../../data/cells/solid-faces';
import type { Vector } from '../../data/vector';
import { polygonsOf } from '../shared/flat-cells';
import type { MeshBuilder } from '../shared/mesh-builder';
import { Winding } from '../shared/winding';
import { crossingsOf, cutCase, cutLoops, shareFace, type Crossing } from './cut-loops';
import { clearanceOf, inLine, nudgedCrossing, spanLoops } from './cut-shapes';
import { fillLoops } from './holes';

/** The patches that a cut makes count down from here, clear of those that its input has. */
const LAST_PATCH = 2 ** 31 - 1;

export interface Cut {
  valueAt(point: number): number;
  /** To which side a point with the value zero belongs. */
  readonly zeroIsAbove: boolean;
  /** A plane meets a solid in polygons. Other cuts give triangles, which face the higher values. */
  readonly isPlane: boolean;
}

/** Cuts linear cells where a value at their points passes zero. */
export class CellCutter {
  private readonly reader: CellReader;
  private readonly winding: Winding;
  private patch = -1;
  /** At the corners of the current cell. */
  private values = new Float64Array(16);
  /** The result's points at the crossings of the current solid. */
  private readonly points = new Int32Array(32);

  constructor(
    private readonly builder: MeshBuilder,
    private readonly rule: Cut,
  ) {
    this.reader = new CellReader(builder.source);
    this.winding = new Winding(builder.source);
  }

  /** Vertices are kept where their value is within `reach` of zero. */
  cut(cell: number, patch: number, reach: number): void {
    const { reader, rule } = this;
    reader.moveTo(cell);
    this.patch = patch;
    const { type, size } = reader;
    const dimension = DIMENSION[type];
    if (dimension === 0) return this.keepVertices(reach);
    if (size > this.values.length) this.values = new Float64Array(2 * size);
    const { values } = this;
    let mask = 0;
    for (let i = 0; i < size; i++) {
      const value = (values[i] = rule.valueAt(reader.point(i)));
      if (value - value !== 0) return;
      if (value > 0 || (value === 0 && rule.zeroIsAbove)) mask |= 1 << i;
    }
    if (dimension === 3 && facesOfType(type)) this.cutFixedSolid(mask);
    else if (dimension === 3) this.cutPolyhedron();
    else if (dimension === 2) this.cutPolygons();
    else if (dimension === 1) this.cutLine();
  }

  private readonly isAbove = (point: number): boolean => {
    const value = this.rule.valueAt(point);
    return value > 0 || (value === 0 && this.rule.zeroIsAbove);
  };

  private crossingPoint(from: number, to: number, start: number, end: number): number {
    if (start === 0 || end === 0) return this.builder.keptPoint(start === 0 ? from : to);
    return this.builder.edgePoint(from, to, start / (start - end));
  }

  private addCut(crossings: readonly Crossing[], dimension: number): void {
    const { builder, rule } = this;
    for (const [from, to] of crossings)
      builder.addCorner(this.crossingPoint(from, to, rule.valueAt(from), rule.valueAt(to)));
    builder.endSimplified(dimension, this.reader.cell, this.patch);
  }

  private keepVertices(reach: number): void {
    for (const point of this.reader.points()) {
      if (Math.abs(this.rule.valueAt(point)) <= reach) this.builder.addCorner(this.builder.keptPoint(point));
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

  private cutFixedSolid(mask: number): void {
    const { builder, reader, values, points, patch } = this;
    const { ends, loopEnds, triangles } = cutCase(reader.type, mask);
    const size = this.rule.isPlane ? 1 : this.winding.signedSize(reader);
    if (size - size !== 0) return;
    for (let i = 0; i < ends.length; i += 2) {
      const from = ends[i];
      const to = ends[i + 1];
      points[i >> 1] = this.crossingPoint(reader.point(from), reader.point(to), values[from], values[to]);
    }
    if (this.rule.isPlane) {
      for (let loop = 0, i = 0; loop < loopEnds.length; loop++) {
        while (i < loopEnds[loop]) builder.addCorner(points[i++]);
        builder.endSimplified(2, reader.cell, patch);
      }
      return;
    }
    for (let i = 0; i < triangles.length; i += 3) {
      const a = points[triangles[i]];
      const b = points[triangles[i + 1]];
      const c = points[triangles[i + 2]];
      if (a === b || b === c || c === a) continue;
      builder.addCorner(a);
      builder.addCorner(size < 0 ? c : b);
      builder.addCorner(size < 0 ? b : c);
      builder.endCell(CellType.Triangle, reader.cell, patch);
    }
  }

  private cutPolyhedron(): void {
    const { reader, positionOf } = this;
    const { isPlane } = this.rule;
    const faces = isPlane ? reader.faces() : this.winding.outwardFaces(reader);
    const loops = cutLoops(faces, this.isAbove, this.inLine);
    if (loops.length > 1) this.patch = LAST_PATCH - reader.cell;
    let polygons = loops;
    if (!isPlane) polygons = spanLoops(loops, positionOf, (a, b) => shareFace(faces, a, b));
    else if (loops.length > 1) polygons = fillLoops(loops, positionOf);
    for (const polygon of polygons) this.addCut(polygon, 2);
  }

  private readonly positionOf = ([above, below]: Crossing): Vector => {
    const { rule, winding } = this;
    const clearance = (rule.zeroIsAbove ? 1 : -1) * clearanceOf(this.values.subarray(0, this.reader.size));
    const [from, to] = [winding.positionOf(above), winding.positionOf(below)];
    return nudgedCrossing(from, to, rule.valueAt(above), rule.valueAt(below), clearance);
  };

  private readonly inLine = (crossings: Crossing[]): Crossing[] =>
    inLine(crossings, crossings.map(this.positionOf), this.rule.isPlane);
}
