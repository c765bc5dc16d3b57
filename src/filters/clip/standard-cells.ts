import { CellType, FIXED_SIZE } from '../../data/cells/cell-types';
import { facesOfType } from '../../data/cells/solid-faces';
import { turned } from '../shared/winding';
import { triangulateLoop } from '../slice/loop-triangles';
import type { Polygon, Sides, Vertex } from './split-polygon';
import { splitSolid, type Piece, type Spanner } from './split-solid';

const { Tetra, Pyramid, Wedge, Hexahedron } = CellType;

export interface StandardCell {
  readonly type: number;
  readonly corners: readonly number[];
}

/** A piece as cells. Their corners count its vertices, and the number after those is their centre. */
export interface CellPiece {
  readonly vertices: readonly Vertex[];
  readonly cells: readonly StandardCell[];
}

function cone(base: Polygon, apex: number): StandardCell {
  return { type: base.length === 3 ? Tetra : Pyramid, corners: [...turned(base), apex] };
}

function prism(base: Polygon, walls: readonly Polygon[]): StandardCell | undefined {
  // The wall on an edge of the base runs along it backwards, and then up.
  const top = base.map((vertex, i) => {
    const wall = walls.find((each) => each.includes(vertex) && each.includes(base[(i + 1) % base.length]));
    return wall?.length === 4 ? wall[(wall.indexOf(vertex) + 1) % 4] : vertex;
  });
  if (new Set([...base, ...top]).size < 2 * base.length) return undefined;
  // VTK 9.1 measures a wedge as positive if its base faces outwards, unlike that of other cells.
  if (base.length === 3) return { type: Wedge, corners: [...base, ...top] };
  return { type: Hexahedron, corners: [...turned(base), ...turned(top)] };
}

/** The tetrahedron, pyramid, wedge or hexahedron that has just these faces, if there is one. */
export function standardCell(piece: Piece): StandardCell | undefined {
  const vertices = [...new Set(piece.flat())];
  const [triangles, quads] = [3, 4].map((size) => piece.filter((face) => face.length === size));
  const is = (points: number, threes: number, fours: number): boolean =>
    vertices.length === points &&
    triangles.length === threes &&
    quads.length === fours &&
    piece.length === threes + fours;
  if (is(4, 4, 0) || is(5, 4, 1)) {
    const base = quads[0] ?? triangles[0];
    return cone(
      base,
      vertices.find((vertex) => !base.includes(vertex))!,
    );
  }
  if (is(6, 2, 3)) return prism(triangles[0], quads);
  return is(8, 0, 6) ? prism(quads[0], quads.slice(1)) : undefined;
}

/** A piece of no standard shape becomes a cone on each face, which leaves all its faces whole. */
function asCells(piece: Piece): CellPiece {
  const vertices = [...new Set(piece.flat())];
  const faces = piece.map((face) => face.map((vertex) => vertices.indexOf(vertex)));
  const whole = standardCell(faces);
  return { vertices, cells: whole ? [whole] : faces.map((face) => cone(face, vertices.length)) };
}

const spanByTopology: Spanner = (loops, shareFace) =>
  loops.flatMap((loop) => {
    const isQuad = loop.length === 4 && !shareFace(loop[0], loop[2]) && !shareFace(loop[1], loop[3]);
    return isQuad ? [loop] : triangulateLoop(loop, (a, b) => +shareFace(a, b));
  });

const CASES = new Map<number, Sides<CellPiece[]>>();

/** The types whose faces are triangles and quads. */
export function isStandardSolid(type: number): boolean {
  return type >= Tetra && type <= Pyramid;
}

/** The pieces of a standard solid, which depend only on the signs of the values at its corners. */
export function clipCase(type: number, values: Float64Array, isInsideOut: boolean): Sides<CellPiece[]> {
  const size = FIXED_SIZE[type];
  let signs = 0;
  for (let i = 0; i < size; i++) signs = 3 * signs + (values[i] > 0 ? 2 : values[i] < 0 ? 0 : 1);
  const key = (signs << 5) | (type << 1) | +isInsideOut;
  let known = CASES.get(key);
  if (!known) {
    const faces = isInsideOut ? facesOfType(type)!.map(turned) : facesOfType(type)!;
    const [above, below] = splitSolid(faces, [...values.subarray(0, size)], spanByTopology);
    CASES.set(key, (known = [above.map(asCells), below.map(asCells)]));
  }
  return known;
}
