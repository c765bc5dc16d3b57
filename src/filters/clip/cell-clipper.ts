import type { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION } from '../../data/cells/cell-types';
import type { Vector } from '../../data/vector';
import { polygonsOf } from '../shared/flat-cells';
import type { MeshBuilder } from '../shared/mesh-builder';
import { Winding } from '../shared/winding';
import type { Crossing } from '../slice/cut-loops';
import { clearanceOf, inLine, nudgedCrossing, spanLoops } from '../slice/cut-shapes';
import type { Divider } from './divider';
import { endsOf, splitPolygon, vertexOn, type Polygon, type Vertex } from './split-polygon';
import { splitSolid, type Piece, type Spanner } from './split-solid';
import { clipCase, isStandardSolid, standardCell, type CellPiece } from './standard-cells';

/** Adds the parts of linear cells that lie on chosen sides of a divider: 0 is above and 1 below. */
export class CellClipper {
  private readonly winding: Winding;
  private patch = -1;
  /** The points of the current cell or polygon, and the values at them. */
  private ids: number[] = [];
  private values: number[] = [];
  /** For a standard solid: the values at its corners, their weights in a centre, and the points of a piece. */
  private readonly corners = new Float64Array(8);
  private readonly weights = new Float64Array(8);
  private readonly points = new Int32Array(32);

  constructor(
    private readonly builder: MeshBuilder,
    private readonly reader: CellReader,
    private readonly divider: Divider,
    private readonly sides: readonly number[],
  ) {
    this.winding = new Winding(builder.source);
  }

  /** Clips the reader's cell. */
  clip(patch: number): void {
    const { reader } = this;
    this.patch = patch;
    const dimension = DIMENSION[reader.type];
    if (isStandardSolid(reader.type)) this.clipStandardSolid();
    else if (dimension === 3) this.clipPolyhedron();
    else if (dimension === 2) for (const polygon of polygonsOf(reader)) this.clipPolygon(polygon);
    else for (const side of this.sides) this.clipChain(dimension, side);
  }

  /** Whether the reader's cell is a standard solid to which VTK 9.1 gives a negative volume. */
  isInverted(): boolean {
    const { type } = this.reader;
    return isStandardSolid(type) && this.winding.signedSize(this.reader) * (type === CellType.Wedge ? -1 : 1) < 0;
  }

  /** Adds the whole of an inverted cell, the right way round. */
  addRighted(): void {
    const { type } = this.reader;
    this.addCellPiece(clipCase(type, this.corners.fill(1), type !== CellType.Wedge)[0][0]);
  }

  private enter(ids: number[]): void {
    this.ids = ids;
    this.values = ids.map((id) => this.divider.valueAt(id));
  }

  private fraction(above: number, below: number, start: number, end: number): number {
    return this.divider.crossing?.(above, below) ?? start / (start - end);
  }

  private readonly pointAt = (vertex: Vertex): number => {
    const { ids, values } = this;
    if (vertex < ids.length) return this.builder.keptPoint(ids[vertex]);
    const [above, below] = endsOf(vertex, ids.length);
    const t = this.fraction(ids[above], ids[below], values[above], values[below]);
    return this.builder.edgePoint(ids[above], ids[below], t);
  };

  private addFlat(vertices: Polygon, dimension: number): void {
    if (vertices.length <= dimension) return;
    for (const vertex of vertices) this.builder.addCorner(this.pointAt(vertex));
    this.builder.endSimplified(dimension, this.reader.cell, this.patch);
  }

  /** Vertices, or a line that may fall into several. */
  private clipChain(dimension: number, side: number): void {
    this.enter(this.reader.points());
    const { values } = this;
    const isKept = (i: number): boolean => +(values[i] < 0) === side;
    if (dimension === 0)
      return this.addFlat(
        [...values.keys()].filter((i) => Number.isFinite(values[i]) && isKept(i)),
        0,
      );
    let run: Vertex[] = [];
    const extend = (vertex: Vertex): unknown => run.at(-1) !== vertex && run.push(vertex);
    for (let i = 0; i < values.length; i++) {
      if (i > 0 && isKept(i) !== isKept(i - 1)) extend(vertexOn(values[i] < 0 ? [i - 1, i] : [i, i - 1], values));
      if (isKept(i)) extend(i);
      // A line that only touches zero from below is not broken there.
      else if (run.length > 0 && !(values[i] === 0 && values[i + 1] < 0)) {
        this.addFlat(run, 1);
        run = [];
      }
    }
    this.addFlat(run, 1);
  }

  private clipPolygon(ids: number[]): void {
    this.enter(ids);
    const parts = splitPolygon([...ids.keys()], this.values, this.inLine);
    for (const side of this.sides) for (const part of parts[side]) this.addFlat(part, 2);
  }

  private clipStandardSolid(): void {
    const { reader, corners } = this;
    for (let i = 0; i < reader.size; i++) corners[i] = this.divider.valueAt(reader.point(i));
    const pieces = clipCase(reader.type, corners, this.winding.signedSize(reader) < 0);
    for (const side of this.sides) for (const piece of pieces[side]) this.addCellPiece(piece);
  }

  private addCellPiece({ vertices, cells }: CellPiece): void {
    const { builder, reader, corners, weights, points } = this;
    const { size } = reader;
    for (let i = 0; i < size; i++) weights[i] = 0;
    for (let i = 0; i < vertices.length; i++) {
      const vertex = vertices[i];
      const above = vertex < size ? vertex : ((vertex / size) | 0) - 1;
      const below = vertex % size;
      const from = reader.point(above);
      const to = reader.point(below);
      const t = vertex < size ? 0 : this.fraction(from, to, corners[above], corners[below]);
      points[i] = builder.edgePoint(from, to, t);
      weights[above] += 1 - t;
      weights[below] += t;
    }
    if (cells.length > 1) {
      for (let i = 0; i < size; i++)
        if (weights[i] > 0) builder.addWeight(reader.point(i), weights[i] / vertices.length);
      points[vertices.length] = builder.endPoint();
    }
    for (const cell of cells) {
      for (const corner of cell.corners) builder.addCorner(points[corner]);
      builder.endCell(cell.type, reader.cell);
    }
  }

  private clipPolyhedron(): void {
    const faces = this.winding.outwardFaces(this.reader);
    this.enter([...new Set(faces.flat())]);
    const cornerOf = new Map(this.ids.map((id, corner) => [id, corner]));
    const byCorner = faces.map((face) => face.map((id) => cornerOf.get(id)!));
    const span: Spanner = (loops, shareFace) =>
      spanLoops(loops, (vertex) => this.positionOf(endsOf(vertex, this.ids.length)), shareFace);
    const pieces = splitSolid(byCorner, this.values, span, this.inLine);
    for (const side of this.sides) for (const piece of pieces[side]) this.addPolyhedron(piece);
  }

  private addPolyhedron(piece: Piece): void {
    if (piece.length < 4) return;
    const { builder, reader } = this;
    const faces = piece.map((face) => face.map(this.pointAt));
    const { type, corners } = standardCell(faces) ?? { type: CellType.Polyhedron, corners: new Set(faces.flat()) };
    for (const point of corners) builder.addCorner(point);
    if (type !== CellType.Polyhedron) builder.endCell(type, reader.cell);
    else
      builder.endPolyhedron(
        faces.map((face) => new Int32Array(face)),
        reader.cell,
      );
  }

  private readonly positionOf = ([above, below]: Crossing): Vector => {
    const { ids, values, winding } = this;
    const [from, to] = [winding.positionOf(ids[above]), winding.positionOf(ids[below])];
    return above === below ? from : nudgedCrossing(from, to, values[above], values[below], clearanceOf(values));
  };

  private readonly inLine = (crossings: Crossing[]): Crossing[] =>
    inLine(crossings, crossings.map(this.positionOf), false);
}
