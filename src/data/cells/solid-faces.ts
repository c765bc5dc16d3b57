import { cross, dot, normalize, subtract, vectorAt, type Vector } from '../vector';
import { CellType, cellTypeInfo, type BaseShape } from './cell-types';

/** Each face lists its corners anticlockwise as seen from outside. */
export type Faces = readonly (readonly number[])[];

const SQUARE: Vector[] = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const TRIANGLE = [SQUARE[0], SQUARE[1], SQUARE[3]];

function extrude(base: readonly Vector[]): Vector[] {
  return [...base, ...base.map(([x, y]): Vector => [x, y, 1])];
}

function regularPolygon(sides: number): Vector[] {
  const step = (2 * Math.PI) / sides;
  return Array.from({ length: sides }, (_, i) => [Math.cos(i * step), Math.sin(i * step), 0]);
}

/** The corners of each shape in its own parametric space, in VTK's order. */
export const REFERENCE_CORNERS: Record<BaseShape, readonly Vector[]> = {
  line: SQUARE.slice(0, 2),
  triangle: TRIANGLE,
  quad: SQUARE,
  tetra: [...TRIANGLE, [0, 0, 1]],
  hexahedron: extrude(SQUARE),
  wedge: extrude(TRIANGLE),
  pyramid: [...SQUARE, [0, 0, 1]],
};

/** The faces of the convex hull of a handful of points, found by trying the plane through every three. */
function hullFaces(points: readonly Vector[]): number[][] {
  const size = Math.max(...points.map((point) => Math.hypot(...subtract(point, points[0]))));
  const tolerance = 1e-6 * size;
  const faces = new Map<string, number[]>();
  for (let a = 0; a < points.length; a++) {
    const relative = points.map((point) => subtract(point, points[a]));
    for (let b = a + 1; b < points.length; b++) {
      for (let c = b + 1; c < points.length; c++) {
        const area = cross(relative[b], relative[c]);
        if (!(Math.hypot(...area) > tolerance * size)) continue;
        const normal = normalize(area);
        const heights = relative.map((point) => dot(point, normal));
        const isAbove = heights.some((height) => height > tolerance);
        if (isAbove && heights.some((height) => height < -tolerance)) continue;
        const inPlane = heights.flatMap((height, i) => (Math.abs(height) <= tolerance ? [i] : []));
        if (faces.has(inPlane.join())) continue;
        const outwards = isAbove ? subtract([0, 0, 0], normal) : normal;
        faces.set(inPlane.join(), orderRound(rimOf(inPlane, points, outwards, tolerance), points, outwards));
      }
    }
  }
  return [...faces.values()];
}

/** Of points in one plane, those that lie on a line which has all the others to one side. */
function rimOf(face: readonly number[], points: readonly Vector[], normal: Vector, tolerance: number): number[] {
  return face.filter((corner) => {
    const arms = face.map((other) => subtract(points[other], points[corner]));
    return arms.some((arm) => {
      const inwards = normalize(cross(normal, arm));
      return Math.hypot(...arm) > tolerance && arms.every((other) => dot(other, inwards) >= -tolerance);
    });
  });
}

/** Sorts the corners of a convex face anticlockwise about its normal, from the first one on. */
function orderRound(face: readonly number[], points: readonly Vector[], normal: Vector): number[] {
  const centre = [0, 1, 2].map((axis) => face.reduce((sum, i) => sum + points[i][axis], 0) / face.length) as Vector;
  const first = subtract(points[face[0]], centre);
  const angle = (corner: number): number => {
    const arm = subtract(points[corner], centre);
    const turn = Math.atan2(dot(cross(first, arm), normal), dot(first, arm));
    return corner === face[0] || turn >= 0 ? Math.abs(turn) : turn + 2 * Math.PI;
  };
  return [...face].sort((a, b) => angle(a) - angle(b));
}

function referenceSolid(type: number): readonly Vector[] | undefined {
  const info = cellTypeInfo(type);
  const base = info?.dimension === 3 ? info.base : undefined;
  if (base) return REFERENCE_CORNERS[base];
  switch (type) {
    case CellType.Tetra:
      return REFERENCE_CORNERS.tetra;
    case CellType.Voxel:
      return extrude([SQUARE[0], SQUARE[1], SQUARE[3], SQUARE[2]]);
    case CellType.Hexahedron:
      return REFERENCE_CORNERS.hexahedron;
    case CellType.Wedge:
      return REFERENCE_CORNERS.wedge;
    case CellType.Pyramid:
      return REFERENCE_CORNERS.pyramid;
    case CellType.PentagonalPrism:
      return extrude(regularPolygon(5));
    case CellType.HexagonalPrism:
      return extrude(regularPolygon(6));
    default:
      return undefined;
  }
}

const FACES_BY_TYPE = new Array<Faces | null | undefined>(256).fill(undefined);

/** The faces, by corner number, of a solid whose type fixes them. A curved cell has the faces of its base shape. */
export function facesOfType(type: number): Faces | null {
  if (FACES_BY_TYPE[type] === undefined) {
    const corners = referenceSolid(type);
    FACES_BY_TYPE[type] = corners ? hullFaces(corners) : null;
  }
  return FACES_BY_TYPE[type];
}

/** The faces of a convex point set, by point id. */
export function convexFaces(ids: readonly number[], coordinates: ArrayLike<number>): Faces {
  return hullFaces(ids.map((id) => vectorAt(coordinates, id))).map((face) => face.map((corner) => ids[corner]));
}
