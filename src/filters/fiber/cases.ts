import { REFERENCE_CORNERS } from '../../data/cells/solid-faces';
import { along, cross, dot, subtract, type Vector } from '../../data/vector';

/** Where a simplex meets the zero of the values at its corners. */
export interface Case {
  /** Two corners for each vertex: the ends of a crossed edge, or twice a corner whose value is zero. */
  readonly ends: Uint8Array;
  /** It is a whole side of the simplex, which a neighbour may give too. */
  readonly isSide: boolean;
}

/** A polygon in a tetrahedron faces the corners that are below zero. */
function wound(vertices: number[][], signs: readonly number[]): number[][] {
  const { tetra } = REFERENCE_CORNERS;
  const [a, b, c] = vertices.map(([from, to]) => along(tetra[from], tetra[to]));
  const slope = signs.slice(1).map((sign) => sign - signs[0]) as Vector;
  return dot(cross(subtract(b, a), subtract(c, a)), slope) > 0 ? vertices.reverse() : vertices;
}

function caseOf(signs: readonly number[]): Case | undefined {
  const [below, on, above] = [-1, 0, 1].map((sign) => [...signs.keys()].filter((corner) => signs[corner] === sign));
  const isSide = on.length === signs.length - 1;
  if (!isSide && (below.length === 0 || above.length === 0)) return undefined;
  // Going back along the second row makes the four crossings of a quad a ring.
  const crossings = above.flatMap((from, row) => (row % 2 ? below.toReversed() : below).map((to) => [from, to]));
  const vertices = [...on.map((corner) => [corner, corner]), ...crossings];
  return { ends: Uint8Array.from((signs.length === 4 ? wound(vertices, signs) : vertices).flat()), isSide };
}

const cases: (Case | undefined)[][] = [];

function allCases(order: number): (Case | undefined)[] {
  return Array.from({ length: order < 2 ? 0 : 3 ** order }, (_, code) =>
    caseOf([...code.toString(3).padStart(order, '0')].map((digit) => Number(digit) - 1)),
  );
}

/** For so many corners, by a digit in base 3 for each corner, first corner first: below, on or above. */
export function casesOf(order: number): readonly (Case | undefined)[] {
  return (cases[order] ??= allCases(order));
}
