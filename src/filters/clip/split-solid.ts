import type { Faces } from '../../data/cells/solid-faces';
import { turned } from '../shared/winding';
import { shareFace, type Pairing } from '../slice/cut-loops';
import { asStandardFaces, endsOf, splitPolygon, type Polygon, type Sides, type Vertex } from './split-polygon';

/** The outward faces of one connected piece. */
export type Piece = readonly Polygon[];

/** Makes faces of the loops in which the cut meets a cell's surface. */
export type Spanner = (loops: Vertex[][], shareFace: (a: Vertex, b: Vertex) => boolean) => Polygon[];

function edgesOf(polygon: Polygon): [Vertex, Vertex][] {
  return polygon.map((vertex, i) => [vertex, polygon[(i + 1) % polygon.length]]);
}

/** The loops that would close a surface, none of which passes through a vertex twice. */
function rimsOf(surface: readonly Polygon[]): Vertex[][] {
  const next = new Map<Vertex, Vertex[]>();
  for (const [from, to] of surface.flatMap(edgesOf)) {
    const twin = next.get(from)?.indexOf(to) ?? -1;
    if (twin >= 0) next.get(from)!.splice(twin, 1);
    else next.set(to, [...(next.get(to) ?? []), from]);
  }
  const loops: Vertex[][] = [];
  for (const start of next.keys()) {
    const path = [start];
    for (let vertex; (vertex = next.get(path[path.length - 1])?.pop()) !== undefined;) {
      const seen = path.indexOf(vertex);
      if (seen >= 0) loops.push(path.splice(seen));
      path.push(vertex);
    }
  }
  return loops.filter((loop) => loop.length > 2);
}

/** Groups polygons that are joined by edges. */
function connectedPieces(polygons: readonly Polygon[]): Piece[] {
  const span = polygons.reduce((most, polygon) => Math.max(most, ...polygon), 0) + 1;
  const groups = [...polygons.keys()];
  const rootOf = (index: number): number => {
    while (groups[index] !== index) index = groups[index] = groups[groups[index]];
    return index;
  };
  const owners = new Map<number, number>();
  polygons.forEach((polygon, index) => {
    for (const [from, to] of edgesOf(polygon)) {
      const edge = Math.min(from, to) * span + Math.max(from, to);
      groups[rootOf(owners.get(edge) ?? index)] = rootOf(index);
      owners.set(edge, index);
    }
  });
  const roots = groups.map((_, index) => rootOf(index));
  return [...new Set(roots)].map((root) => polygons.filter((_, index) => roots[index] === root));
}

/** The pieces of a solid on each side of the zero of the values at its corners. Both sides share the faces of the cut. */
export function splitSolid(faces: Faces, values: readonly number[], span: Spanner, pair?: Pairing): Sides<Piece[]> {
  const size = values.length;
  const parts = faces.map((face) => splitPolygon(face, values, pair));
  const [above, below] = [0, 1].map((side) =>
    faces.flatMap((face, i) =>
      face.length === 4 ? parts[i][side].flatMap((part) => asStandardFaces(part, size)) : parts[i][side],
    ),
  );
  const cut = span(rimsOf(above), (a, b) => shareFace(faces, endsOf(a, size), endsOf(b, size)));
  return [connectedPieces([...above, ...cut]), connectedPieces([...below, ...cut.map(turned)])];
}
