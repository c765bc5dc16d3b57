import { typesAmong } from '../../data/cells/cell-dimensions';
import { IS_CURVED } from '../../data/cells/cell-types';
import { facesOfType } from '../../data/cells/solid-faces';
import { pointCount, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { derivedMesh } from '../shared/derived-mesh';
import { EdgeCut } from '../shared/edge-cut';
import { EdgePoints } from '../shared/edge-points';
import { Winding } from '../shared/winding';
import { cutCase } from './cut-loops';

/** More points or triangles than one cell gives. */
const ROOM = 32;

export interface PointField {
  at(point: number): number;
}

export interface Level {
  readonly field: PointField;
  readonly level: number;
  /** A value this near to the level is taken for it. */
  readonly tolerance: number;
  readonly zeroIsAbove: boolean;
}

/** Whether all cells are linear solids whose type fixes their faces. */
export function hasOnlyPlainSolids(dataset: Dataset): dataset is Mesh & { kind: 'unstructured' } {
  if (dataset.kind !== 'unstructured' || dataset.patches) return false;
  return typesAmong(dataset.cells).every((type) => !IS_CURVED[type] && facesOfType(type));
}

/** Gives what a CellCutter gives on plain solids, straight from the mesh's arrays. */
export class SolidCutter {
  private readonly result: EdgeCut;
  private readonly winding: Winding;
  /** The values at the current cell's corners, and the result's points at its crossings. */
  private readonly corners = new Float64Array(ROOM);
  private readonly points = new Int32Array(ROOM);

  constructor(
    private readonly mesh: Mesh,
    private readonly isPlane: boolean,
  ) {
    this.result = new EdgeCut(isPlane);
    this.winding = new Winding(mesh);
  }

  get pointCount(): number {
    return this.result.pointCount;
  }

  cut(cells: Int32Array, level: Level, task: Task): void {
    const likely = Math.ceil(1.25 * cells.length) + ROOM;
    const edges = new EdgePoints(pointCount(this.mesh), likely);
    this.result.reserve(likely, 2 * likely);
    for (let i = 0; i < cells.length; i++) {
      if ((i & 0xfff) === 0) task.report('Cutting cells', i / cells.length);
      this.cutCell(cells[i], level, edges);
    }
  }

  finish(): Mesh {
    return derivedMesh(this.mesh, this.result.finish());
  }

  private cutCell(cell: number, level: Level, edges: EdgePoints): void {
    const { types, offsets, connectivity: ids } = this.mesh.cells;
    const first = offsets[cell];
    const last = offsets[cell + 1];
    const mask = this.readCorners(ids, first, last, level);
    const size = this.isPlane ? 1 : this.winding.signedSizeAt(types[cell], ids, first, last);
    if (mask < 0 || size - size !== 0) return;
    const { ends, loopEnds, triangles } = cutCase(types[cell], mask);
    this.result.reserve(ROOM, ROOM);
    this.addCrossings(ids, first, ends, edges);
    if (this.isPlane) this.addLoops(loopEnds, cell);
    else this.addTriangles(triangles, +(size < 0), cell);
  }

  /** Returns a bit for each corner that is above, or -1 if a value is not finite. */
  private readCorners(
    ids: Int32Array,
    first: number,
    last: number,
    { field, level, tolerance, zeroIsAbove }: Level,
  ): number {
    const { corners } = this;
    let mask = 0;
    let spoilt = 0;
    for (let i = first; i < last; i++) {
      const exact = field.at(ids[i]) - level;
      const value = (corners[i - first] = Math.abs(exact) <= tolerance ? 0 : exact);
      mask |= (zeroIsAbove ? +(value >= 0) : +(value > 0)) << (i - first);
      spoilt += value - value;
    }
    return spoilt === 0 ? mask : -1;
  }

  private addCrossings(ids: Int32Array, first: number, ends: Uint8Array, edges: EdgePoints): void {
    const { result, corners, points } = this;
    for (let i = 0; i < ends.length; i += 2) {
      const start = corners[ends[i]];
      const end = corners[ends[i + 1]];
      const above = ids[first + ends[i + +(end === 0)]];
      const below = start === 0 ? above : ids[first + ends[i + 1]];
      const point = (points[i >> 1] = edges.getOrSet(above, below, result.pointCount));
      if (point === result.pointCount) result.addPoint(above, below, above === below ? 0 : start / (start - end));
    }
  }

  private addLoops(loopEnds: Uint8Array, cell: number): void {
    for (let loop = 0, from = 0; loop < loopEnds.length; from = loopEnds[loop++])
      this.result.addPolygon(this.points, from, loopEnds[loop], cell);
  }

  private addTriangles(triangles: Uint8Array, turn: number, cell: number): void {
    const { result, points } = this;
    for (let i = 0; i < triangles.length; i += 3)
      result.addTriangle(points[triangles[i]], points[triangles[i + 1 + turn]], points[triangles[i + 2 - turn]], cell);
  }
}
