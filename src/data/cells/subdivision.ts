import type { Vector } from '../vector';
import { CellType, type BaseShape } from './cell-types';

/** A linear part of a shape. Its corners count whole steps along the parametric axes. */
export interface Part {
  readonly type: number;
  readonly corners: readonly Vector[];
}

/** A part within one lattice cube, as a type and the cube's corners: bits 0, 1 and 2 step along i, j and k. */
type Pattern = readonly [type: number, ...corners: number[]];

const { Line, Triangle, Quad, Tetra, Hexahedron, Wedge, Pyramid } = CellType;

/** Each pattern is laid in every cube of the lattice, and kept where it lies inside the shape. */
const PATTERNS: Record<BaseShape, readonly Pattern[]> = {
  line: [[Line, 0, 1]],
  triangle: [
    [Triangle, 0, 1, 2],
    [Triangle, 1, 3, 2],
  ],
  quad: [[Quad, 0, 1, 3, 2]],
  hexahedron: [[Hexahedron, 0, 1, 3, 2, 4, 5, 7, 6]],
  wedge: [
    [Wedge, 0, 1, 2, 4, 5, 6],
    [Wedge, 1, 3, 2, 5, 7, 6],
  ],
  // A tetrahedron at each end of the cube's diagonal, and the octahedron between them in four.
  tetra: [
    [Tetra, 0, 1, 2, 4],
    [Tetra, 1, 6, 2, 4],
    [Tetra, 1, 6, 3, 2],
    [Tetra, 1, 6, 5, 3],
    [Tetra, 1, 6, 4, 5],
    [Tetra, 3, 6, 5, 7],
  ],
  // An upright pyramid, a hanging one, and the two tetrahedra between them.
  pyramid: [
    [Pyramid, 0, 1, 3, 2, 4],
    [Pyramid, 4, 6, 7, 5, 3],
    [Tetra, 1, 3, 4, 5],
    [Tetra, 3, 2, 4, 6],
  ],
};

function isInside(shape: BaseShape, [i, j, k]: Vector, steps: number): boolean {
  if (shape === 'triangle' || shape === 'wedge') return i + j <= steps;
  if (shape === 'tetra') return i + j + k <= steps;
  return shape !== 'pyramid' || Math.max(i, j) + k <= steps;
}

const SUBDIVISIONS = new Map<string, readonly Part[]>();

/** Splits a shape into linear parts, `steps` along each edge. Neighbours split alike meet without gaps. */
export function subdivide(shape: BaseShape, steps: number): readonly Part[] {
  const key = `${shape} ${steps}`;
  const known = SUBDIVISIONS.get(key);
  if (known) return known;
  const cubes = steps ** (shape === 'line' ? 1 : shape === 'triangle' || shape === 'quad' ? 2 : 3);
  const parts: Part[] = [];
  for (let cube = 0; cube < cubes; cube++) {
    const [i, j, k] = [cube % steps, Math.floor(cube / steps) % steps, Math.floor(cube / steps ** 2)];
    for (const [type, ...bits] of PATTERNS[shape]) {
      const corners = bits.map((bit): Vector => [i + (bit & 1), j + ((bit >> 1) & 1), k + (bit >> 2)]);
      if (corners.every((corner) => isInside(shape, corner, steps))) parts.push({ type, corners });
    }
  }
  SUBDIVISIONS.set(key, parts);
  return parts;
}
