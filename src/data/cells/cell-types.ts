/** The cell types that code refers to by name. The numbers are VTK's. */
export const CellType = {
  Empty: 0,
  Vertex: 1,
  PolyVertex: 2,
  Line: 3,
  PolyLine: 4,
  Triangle: 5,
  Strip: 6,
  Polygon: 7,
  Pixel: 8,
  Quad: 9,
  Tetra: 10,
  Voxel: 11,
  Hexahedron: 12,
  Wedge: 13,
  Pyramid: 14,
  PentagonalPrism: 15,
  HexagonalPrism: 16,
  QuadraticEdge: 21,
  QuadraticPolygon: 36,
  ConvexPointSet: 41,
  Polyhedron: 42,
  LagrangeHexahedron: 72,
  BezierHexahedron: 79,
} as const;

/** The linear shapes that curved cells are built on. */
export type BaseShape = 'line' | 'triangle' | 'quad' | 'tetra' | 'hexahedron' | 'wedge' | 'pyramid';

export interface CellTypeInfo {
  readonly name: string;
  readonly dimension: number;
  /** Absent where cells of the type come in several sizes. */
  readonly points?: number;
  /** Present for curved cells. */
  readonly base?: BaseShape;
  readonly family?: 'lagrange' | 'bezier';
}

export const SHAPE_DIMENSIONS: Record<BaseShape, number> = {
  line: 1,
  triangle: 2,
  quad: 2,
  tetra: 3,
  hexahedron: 3,
  wedge: 3,
  pyramid: 3,
};

const TYPES: (CellTypeInfo | undefined)[] = [];

function linear(type: number, name: string, dimension: number, points?: number): void {
  TYPES[type] = { name, dimension, points };
}

function curved(type: number, name: string, base: BaseShape, points: number): void {
  TYPES[type] = { name, dimension: SHAPE_DIMENSIONS[base], points, base };
}

linear(0, 'empty cell', -1);
linear(1, 'vertex', 0, 1);
linear(2, 'poly vertex', 0);
linear(3, 'line', 1, 2);
linear(4, 'poly line', 1);
linear(5, 'triangle', 2, 3);
linear(6, 'triangle strip', 2);
linear(7, 'polygon', 2);
linear(8, 'pixel', 2, 4);
linear(9, 'quad', 2, 4);
linear(10, 'tetrahedron', 3, 4);
linear(11, 'voxel', 3, 8);
linear(12, 'hexahedron', 3, 8);
linear(13, 'wedge', 3, 6);
linear(14, 'pyramid', 3, 5);
linear(15, 'pentagonal prism', 3, 10);
linear(16, 'hexagonal prism', 3, 12);
linear(36, 'quadratic polygon', 2);
linear(41, 'convex point set', 3);
linear(42, 'polyhedron', 3);
curved(21, 'quadratic edge', 'line', 3);
curved(22, 'quadratic triangle', 'triangle', 6);
curved(23, 'quadratic quad', 'quad', 8);
curved(24, 'quadratic tetrahedron', 'tetra', 10);
curved(25, 'quadratic hexahedron', 'hexahedron', 20);
curved(26, 'quadratic wedge', 'wedge', 15);
curved(27, 'quadratic pyramid', 'pyramid', 13);
curved(28, 'biquadratic quad', 'quad', 9);
curved(29, 'triquadratic hexahedron', 'hexahedron', 27);
curved(30, 'quadratic-linear quad', 'quad', 6);
curved(31, 'quadratic-linear wedge', 'wedge', 12);
curved(32, 'biquadratic-quadratic wedge', 'wedge', 18);
curved(33, 'biquadratic-quadratic hexahedron', 'hexahedron', 24);
curved(34, 'biquadratic triangle', 'triangle', 7);
curved(35, 'cubic line', 'line', 4);
curved(37, 'triquadratic pyramid', 'pyramid', 19);
(['line', 'triangle', 'quad', 'tetra', 'hexahedron', 'wedge'] as const).forEach((base, index) => {
  const noun = base === 'line' ? 'curve' : base === 'tetra' ? 'tetrahedron' : base;
  const dimension = SHAPE_DIMENSIONS[base];
  TYPES[68 + index] = { name: `Lagrange ${noun}`, dimension, base, family: 'lagrange' };
  TYPES[75 + index] = { name: `Bezier ${noun}`, dimension, base, family: 'bezier' };
});

export function cellTypeInfo(type: number): CellTypeInfo | undefined {
  return TYPES[type];
}

export function cellTypeName(type: number): string {
  return TYPES[type]?.name ?? `cell of type ${type}`;
}

function byType(property: (info: CellTypeInfo | undefined, type: number) => number): Int8Array {
  return Int8Array.from({ length: 256 }, (_, type) => property(TYPES[type], type));
}

// Look-up tables for hot loops.
export const DIMENSION = byType((info) => info?.dimension ?? -1);
export const IS_CURVED = byType((info, type) => (info?.base || type === CellType.QuadraticPolygon ? 1 : 0));
/** 0 where the size varies, and -1 for a type that does not exist. */
export const FIXED_SIZE = byType((info) => (info ? (info.points ?? 0) : -1));

export const PIXEL_AS_QUAD = [0, 1, 3, 2] as const;

export const POLY_GROUPS = ['Verts', 'Lines', 'Polys', 'Strips'] as const;

/** The index in POLY_GROUPS of the list that holds this type in poly data. */
export function polyGroupOf(type: number): number | undefined {
  if (type === CellType.Strip) return 3;
  return type >= CellType.Vertex && type <= CellType.Quad ? DIMENSION[type] : undefined;
}

/** Where each list starts among cells that are sorted by it, and last where they end. */
export function polyGroupStarts(types: Uint8Array): number[] {
  const starts = [0];
  for (let group = 0, end = 0; group < POLY_GROUPS.length; group++) {
    while (end < types.length && polyGroupOf(types[end]) === group) end++;
    starts.push(end);
  }
  return starts;
}

/** The type of a cell of poly data, which its list and its size decide. */
export function polyCellType(group: number, size: number): number {
  if (group === 0) return size === 1 ? CellType.Vertex : CellType.PolyVertex;
  if (group === 1) return size === 2 ? CellType.Line : CellType.PolyLine;
  if (group === 3) return CellType.Strip;
  return size === 3 ? CellType.Triangle : size === 4 ? CellType.Quad : CellType.Polygon;
}
