import { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { facesOfType, type Faces } from '../../data/cells/solid-faces';
import { isMesh, type Mesh, type PointDataset } from '../../data/dataset';
import { idList } from '../../data/growable';
import { polygonsOf } from '../shared/flat-cells';
import { Winding } from '../shared/winding';
import { coneOf, trianglesOf } from './polyhedra';

/**
 * Splits one linear cell at a time into tetrahedra, triangles or segments. Every face is split from its point of lowest
 * id, so the cells at its two sides agree. A grid's cells become the six tetrahedra round their diagonal.
 */
export class Simplices {
  readonly reader: CellReader;
  /** `order` corners for each simplex, as places in the cell. The place after its last point is its centre. */
  readonly corners = idList();
  order = 0;
  /** The cell is a polyhedron too hollow to be filled from one point, so its tetrahedra overlap. */
  overlaps = false;
  private readonly winding: Winding;
  private gridSign = 0;

  constructor(private readonly dataset: PointDataset) {
    this.reader = new CellReader(dataset);
    this.winding = new Winding(dataset);
  }

  /** Splits the cell that the reader is at. */
  split(): void {
    const { reader, corners } = this;
    if (corners.length > 0 && !isMesh(this.dataset)) return;
    corners.length = 0;
    this.overlaps = false;
    this.order = DIMENSION[reader.type] + 1;
    const faces = facesOfType(reader.type);
    if (reader.type === CellType.Tetra) this.add(0, 1, 2, 3);
    else if (faces) this.splitSolid(faces);
    else if (this.order === 4) this.splitPolyhedron(this.dataset as Mesh);
    else if (this.order === 3) this.splitFlat();
    else if (this.order === 2) for (let i = 2; i < 2 * reader.size; i++) corners.push((i - 1) >> 1);
  }

  /** Whether the last three corners of each tetrahedron run clockwise as seen from beyond them. */
  isInsideOut(): boolean {
    const { reader, dataset } = this;
    if (!facesOfType(reader.type)) return false;
    if ('points' in dataset) return this.winding.signedSize(reader) < 0;
    return (this.gridSign ||= this.winding.signedSize(reader)) < 0;
  }

  private add(apex: number, a: number, b: number, c: number): void {
    const { corners } = this;
    corners.push(apex);
    corners.push(a);
    corners.push(b);
    corners.push(c);
  }

  /** A cone from the lowest point to each face that does not touch it. */
  private splitSolid(faces: Faces): void {
    const { reader } = this;
    let apex = 0;
    for (let i = 1; i < reader.size; i++) if (reader.point(i) < reader.point(apex)) apex = i;
    for (const face of faces) {
      const { length } = face;
      let first = 0;
      for (let i = 1; i < length; i++) if (reader.point(face[i]) < reader.point(face[first])) first = i;
      const a = reader.point(face[first]);
      for (let i = 2; i < length && a !== reader.point(apex); i++) {
        const b = face[(first + i - 1) % length];
        const c = face[(first + i) % length];
        const isCollapsed = a === reader.point(b) || a === reader.point(c) || reader.point(b) === reader.point(c);
        if (!isCollapsed) this.add(apex, face[first], b, c);
      }
    }
  }

  private placesById(): Map<number, number> {
    return new Map(this.reader.points().map((id, place) => [id, place]));
  }

  private splitPolyhedron({ points }: Mesh): void {
    const { reader } = this;
    const places = this.placesById();
    const shell = this.winding.outwardFaces(reader).flatMap((face) => trianglesOf(face, points));
    const triangles = shell.map((id) => places.get(id)!);
    const { apex, overlaps } = coneOf(reader.points(), triangles, points);
    this.overlaps = overlaps;
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = triangles.slice(i, i + 3);
      if (a !== apex && b !== apex && c !== apex) this.add(apex, a, b, c);
    }
  }

  private splitFlat(): void {
    const { reader, dataset, corners } = this;
    if (reader.size === 3) for (let i = 0; i < 3; i++) corners.push(i);
    else {
      const places = this.placesById();
      for (const polygon of polygonsOf(reader))
        for (const id of trianglesOf(polygon, isMesh(dataset) ? dataset.points : undefined))
          corners.push(places.get(id)!);
    }
  }
}
