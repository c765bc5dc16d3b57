import type { CellReader } from '../../data/cells/cell-reader';
import { CellType, polyCellType } from '../../data/cells/cell-types';
import { FaceCollector } from '../../data/cells/face-streams';
import { isMesh, pointCount, type Cells, type Dataset, type Mesh } from '../../data/dataset';
import { Growable, idList } from '../../data/growable';
import { derivedMesh, requireShortIds } from './derived-mesh';
import { EdgePoints } from './edge-points';
import { PairIndex } from './pair-index';

/**
 * Builds a filter's result from parts of its input. It records where each point and cell came from, so that arrays
 * follow later and one at a time.
 */
export class MeshBuilder {
  private pointsByEdge?: PairIndex | EdgePoints;
  /** For each point of the source, its copy plus one. Without it, copies are hashed. */
  private readonly copies?: Int32Array;
  private readonly stencilEnds = idList(0);
  private readonly stencilIds = idList();
  private readonly stencilWeights = new Growable<Float64Array>(new Float64Array());
  private readonly types = new Growable<Uint8Array>(new Uint8Array());
  private readonly offsets = idList(0);
  private readonly connectivity = idList();
  private readonly sourceCells = idList();
  private readonly patches = idList();
  private hasPatches = false;
  private readonly faces = new FaceCollector();
  private cellsWithListedFaces = 0;

  /** `keepsMuch` says that the result will have a good share of the source's points. */
  constructor(
    readonly source: Dataset,
    keepsMuch = isMesh(source),
  ) {
    requireShortIds(source);
    if (keepsMuch && source.kind !== 'tree') this.copies = new Int32Array(pointCount(source));
  }

  get pointCount(): number {
    return this.stencilEnds.length - 1;
  }

  get cellCount(): number {
    return this.types.length;
  }

  /** The result's copy of a point of the source. */
  keptPoint(id: number): number {
    const { copies } = this;
    if (copies) {
      if (copies[id] !== 0) return copies[id] - 1;
      copies[id] = this.pointCount + 1;
    } else {
      const point = this.edges().getOrSet(id, id, this.pointCount);
      if (point !== this.pointCount) return point;
    }
    this.addWeight(id, 1);
    return this.endPoint();
  }

  /** The point a fraction `t` of the way between two points of the source. Each edge gives one point. */
  edgePoint(from: number, to: number, t: number): number {
    if (from === to) return this.keptPoint(from);
    const next = this.pointCount;
    const point = this.edges().getOrSet(Math.min(from, to), Math.max(from, to), next);
    if (point !== next) return point;
    this.addWeight(from, 1 - t);
    this.addWeight(to, t);
    return this.endPoint();
  }

  /** Lets each edge give another point, as for the next level of a contour. */
  forgetEdges(): void {
    this.pointsByEdge = undefined;
  }

  private edges(): PairIndex | EdgePoints {
    return (this.pointsByEdge ??= this.copies ? new EdgePoints(this.copies.length) : new PairIndex());
  }

  /** Adds a point of the source to the blend that `endPoint` turns into a new point. */
  addWeight(id: number, weight: number): void {
    this.stencilIds.push(id);
    this.stencilWeights.push(weight);
  }

  endPoint(): number {
    this.stencilEnds.push(this.stencilIds.length);
    return this.pointCount - 1;
  }

  addCorner(point: number): void {
    this.connectivity.push(point);
  }

  /** Ends a cell with the corners added since the last one. Parts of one curved face share a `patch`. */
  endCell(type: number, sourceCell: number, patch = -1): void {
    this.types.push(type);
    this.offsets.push(this.connectivity.length);
    this.sourceCells.push(sourceCell);
    if (patch < 0 && !this.hasPatches) return;
    this.hasPatches = true;
    while (this.patches.length < this.cellCount - 1) this.patches.push(-1);
    this.patches.push(patch);
  }

  /** Ends a polyhedron, whose faces are given by the result's points. */
  endPolyhedron(faces: readonly Int32Array[], sourceCell: number, patch = -1): void {
    this.skipFaces();
    this.faces.addCell(faces);
    this.cellsWithListedFaces++;
    this.endCell(CellType.Polyhedron, sourceCell, patch);
  }

  /** Ends a vertex, line or polygon without its repeated corners, and drops it if too few are left. */
  endSimplified(dimension: number, sourceCell: number, patch = -1): void {
    const { connectivity } = this;
    const { items } = connectivity;
    const start = this.offsets.items[this.cellCount];
    let end = start;
    for (let i = start; i < connectivity.length; i++) {
      if (end === start || items[i] !== items[end - 1]) items[end++] = items[i];
    }
    if (dimension === 2 && end - start > 1 && items[end - 1] === items[start]) end--;
    connectivity.length = end - start > dimension ? end : start;
    if (end - start > dimension) this.endCell(polyCellType(dimension, end - start), sourceCell, patch);
  }

  /** Adds the reader's cell as it is, with its faces if it is a polyhedron. */
  copyCell(reader: CellReader, patch = -1): void {
    for (let i = 0; i < reader.size; i++) this.addCorner(this.keptPoint(reader.point(i)));
    if (reader.type === CellType.Polyhedron) this.endPolyhedron(this.keptFaces(reader), reader.cell, patch);
    else this.endCell(reader.type, reader.cell, patch);
  }

  /** Adds cells of a mesh as they are, much faster than one by one. None may be a polyhedron or have a patch. */
  copyCells({ types, offsets, connectivity: ids }: Cells, first: number, end: number): void {
    const { connectivity, cellCount } = this;
    const copies = this.copies!;
    const shift = connectivity.length - offsets[first];
    const corners = connectivity.reserve(offsets[end] - offsets[first]);
    for (let at = offsets[first], last = offsets[end]; at < last; at++) {
      const copy = copies[ids[at]];
      corners[at + shift] = copy !== 0 ? copy - 1 : this.keptPoint(ids[at]);
    }
    connectivity.length = offsets[end] + shift;
    const newTypes = this.types.reserve(end - first);
    const newOffsets = this.offsets.reserve(end - first);
    const sourceCells = this.sourceCells.reserve(end - first);
    for (let cell = first, at = cellCount; cell < end; cell++, at++) {
      newTypes[at] = types[cell];
      newOffsets[at + 1] = offsets[cell + 1] + shift;
      sourceCells[at] = cell;
    }
    this.types.length = this.sourceCells.length = cellCount + end - first;
    this.offsets.length = this.types.length + 1;
  }

  /** Room that is never written to costs no memory, where growing costs copies. */
  reserve(points: number, cells: number, corners: number): void {
    for (const list of [this.stencilEnds, this.stencilIds, this.stencilWeights]) list.reserve(points);
    for (const list of [this.types, this.offsets, this.sourceCells]) list.reserve(cells);
    this.connectivity.reserve(corners);
  }

  private keptFaces(reader: CellReader): Int32Array[] {
    return reader.faces().map((face) => new Int32Array(face.map((id) => this.keptPoint(id))));
  }

  private skipFaces(): void {
    for (; this.cellsWithListedFaces < this.cellCount; this.cellsWithListedFaces++) this.faces.addCell([]);
  }

  finish(kind: Mesh['kind']): Mesh {
    const hasFaces = this.cellsWithListedFaces > 0;
    if (hasFaces) this.skipFaces();
    return derivedMesh(this.source, {
      kind,
      stencils: {
        offsets: this.stencilEnds.view(),
        ids: this.stencilIds.view(),
        weights: this.stencilWeights.view(),
      },
      cells: {
        types: this.types.view(),
        offsets: this.offsets.view(),
        connectivity: this.connectivity.view(),
        ...(hasFaces && { faces: this.faces.finish() }),
      },
      sourceCells: this.sourceCells.view(),
      patches: this.hasPatches ? this.patches.finish() : undefined,
    });
  }
}
