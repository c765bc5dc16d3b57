import type { Vector } from '../vector';
import type { BaseShape } from './cell-types';
import type { Basis } from './lattice-bases';
import { edgesRound, prismEdges, TETRA_EDGES, TRIANGLE_EDGES } from './node-lattice';
import { REFERENCE_CORNERS } from './solid-faces';

/** Bases of the cells with a fixed set of nodes, solved from where the nodes lie and which functions they span. */

type Term = (x: number, y: number, z: number) => number;

interface Space {
  /** Each node after the corners lies at the mean of these corners. */
  readonly nodes: readonly (readonly number[])[];
  readonly terms: readonly Term[];
}

function monomials(keep: (a: number, b: number, c: number) => boolean): Term[] {
  const terms: Term[] = [];
  for (let powers = 0; powers < 27; powers++) {
    const [a, b, c] = [powers % 3, Math.floor(powers / 3) % 3, Math.floor(powers / 9)];
    if (keep(a, b, c)) terms.push((x, y, z) => x ** a * y ** b * z ** c);
  }
  return terms;
}

const squares = (...powers: number[]): number => powers.filter((power) => power === 2).length;
const bubble: Term = (x, y) => x * y * (1 - x - y);
/** A pyramid's functions are rational. All of them tend to zero at the apex. */
const overHeight = (value: number, z: number): number => (z < 1 - 1e-12 ? value / (1 - z) : 0);

const QUAD_EDGES = edgesRound([0, 1, 2, 3]);
const HEXAHEDRON_EDGES = prismEdges(QUAD_EDGES);
const HEXAHEDRON_SIDES = [3, 1, 0, 2].map((side) => QUAD_EDGES[side].flatMap((corner) => [corner, corner + 4]));
const WEDGE_EDGES = prismEdges(TRIANGLE_EDGES);
const WEDGE_SIDES = TRIANGLE_EDGES.map((edge) => edge.flatMap((corner) => [corner, corner + 3]));
const WEDGE_ENDS = [0, 3].map((first) => [first, first + 1, first + 2]);
const PYRAMID_EDGES = [...QUAD_EDGES, ...[0, 1, 2, 3].map((corner) => [corner, 4])];

const QUADRATIC = monomials((a, b, c) => a + b + c <= 2);
const TRIANGLE = monomials((a, b, c) => a + b <= 2 && c === 0);
const WEDGE = monomials((a, b) => a + b <= 2);

/** A term in a pyramid's collapsed coordinates: u and v run from -1 to 1 at each depth d below the apex. */
function collapsed(term: (u: number, v: number, d: number) => number): Term {
  return (x, y, z) => term(overHeight(2 * x, z) - 1, overHeight(2 * y, z) - 1, 1 - z);
}

/** Zero on the four sides of a pyramid. */
const core = (u: number, v: number): number => (1 - u * u) * (1 - v * v);

/** What both curved pyramids span. The other terms decide their insides, on which textbooks differ; these are VTK's. */
const PYRAMID_SHARED: Term[] = [
  ...monomials((a, b, c) => a + b + c <= 2 && squares(a, b) === 0),
  collapsed((u, v, d) => u * v * d),
  collapsed((u, v, d) => u * u * v * d * d),
  collapsed((u, v, d) => u * v * v * d * d),
];
const PYRAMID_13: Term[] = [
  ...PYRAMID_SHARED,
  collapsed((u, v, d) => u * u * d * d - core(u, v) * d * (1 - d)),
  collapsed((u, v, d) => v * v * d * d - core(u, v) * d * (1 - d)),
];
const PYRAMID_19: Term[] = [
  ...PYRAMID_SHARED,
  collapsed((u, _, d) => u * u * d * d),
  collapsed((_, v, d) => v * v * d * d),
  ...[1, 2].flatMap((power) => [
    collapsed((u, v, d) => core(u, v) * d ** power),
    collapsed((u, v, d) => u ** power * (1 - v * v) * d ** 3),
    collapsed((u, v, d) => v ** power * (1 - u * u) * d ** 3),
  ]),
];

const TETRA_BUBBLES: Term[] = [
  (x, y, z): number => x * y * (1 - x - y - z),
  (x, y, z): number => x * z * (1 - x - y - z),
  (x, y, z): number => y * z * (1 - x - y - z),
  (x, y, z): number => x * y * z,
  (x, y, z): number => x * y * z * (1 - x - y - z),
];

const corners = (count: number, first = 0): number[] => Array.from({ length: count }, (_, i) => first + i);

/** By shape, then by number of nodes. */
const SPACES: Record<BaseShape, Record<number, Space | undefined>> = {
  line: {},
  triangle: { 7: { nodes: [...TRIANGLE_EDGES, corners(3)], terms: [...TRIANGLE, bubble] } },
  quad: {
    6: { nodes: [QUAD_EDGES[0], QUAD_EDGES[2]], terms: monomials((_, b, c) => b < 2 && c === 0) },
    8: { nodes: QUAD_EDGES, terms: monomials((a, b, c) => squares(a, b) < 2 && c === 0) },
  },
  tetra: {
    15: {
      nodes: [...TETRA_EDGES, corners(3), ...TRIANGLE_EDGES.map((edge) => [...edge, 3]), corners(4)],
      terms: [...QUADRATIC, ...TETRA_BUBBLES],
    },
  },
  hexahedron: {
    20: { nodes: HEXAHEDRON_EDGES, terms: monomials((a, b, c) => squares(a, b, c) < 2) },
    24: { nodes: [...HEXAHEDRON_EDGES, ...HEXAHEDRON_SIDES], terms: monomials((a, b) => squares(a, b) < 2) },
  },
  wedge: {
    12: { nodes: WEDGE_EDGES.slice(0, 6), terms: monomials((a, b, c) => a + b <= 2 && c < 2) },
    15: { nodes: WEDGE_EDGES, terms: monomials((a, b, c) => a + b <= (c < 2 ? 2 : 1)) },
    21: {
      nodes: [...WEDGE_EDGES, ...WEDGE_ENDS, ...WEDGE_SIDES, corners(6)],
      terms: [
        ...WEDGE,
        ...[0, 1, 2].map(
          (power): Term =>
            (x, y, z) =>
              bubble(x, y, z) * z ** power,
        ),
      ],
    },
  },
  pyramid: {
    13: { nodes: PYRAMID_EDGES, terms: PYRAMID_13 },
    19: {
      // The apex is listed with more weight because the centroid lies a quarter of the way up.
      nodes: [
        ...PYRAMID_EDGES,
        corners(4),
        ...QUAD_EDGES.map((edge) => [...edge, 4]),
        [...corners(5), ...corners(5), ...corners(5), 4],
      ],
      terms: PYRAMID_19,
    },
  },
};

/** Gauss-Jordan elimination with partial pivoting. */
function invert(matrix: readonly number[][]): number[][] {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => (i === j ? 1 : 0))]);
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let i = column; i < size; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[pivot][column])) pivot = i;
    const unit = rows[pivot].map((value) => value / rows[pivot][column]);
    rows[pivot] = rows[column];
    for (let i = 0; i < size; i++) rows[i] = rows[i].map((value, j) => value - rows[i][column] * unit[j]);
    rows[column] = unit;
  }
  return rows.map((row) => row.slice(size));
}

export function hasFittedBasis(shape: BaseShape, size: number): boolean {
  return SPACES[shape][size] !== undefined;
}

export function fittedNodes(shape: BaseShape, size: number): Vector[] {
  const reference = REFERENCE_CORNERS[shape];
  const mean = (ids: readonly number[]): Vector =>
    [0, 1, 2].map((axis) => ids.reduce((sum, id) => sum + reference[id][axis], 0) / ids.length) as Vector;
  return [...reference, ...SPACES[shape][size]!.nodes.map(mean)];
}

export function fittedBasis(shape: BaseShape, size: number): Basis {
  const { terms } = SPACES[shape][size]!;
  const inverse = invert(fittedNodes(shape, size).map((node) => terms.map((term) => term(...node))));
  const coefficients = Float64Array.from(inverse.flat());
  return ([x, y, z]) => {
    const weights = new Float64Array(size);
    for (let i = 0, at = 0; i < size; i++) {
      const value = terms[i](x, y, z);
      for (let node = 0; node < size; node++) weights[node] += value * coefficients[at++];
    }
    return weights;
  };
}

/** The basis of the linear pyramid. */
export function pyramidCornerWeights([x, y, z]: Vector): Float64Array {
  const diagonal = overHeight(x * y, z);
  return Float64Array.of(1 - x - y - z + diagonal, x - diagonal, diagonal, y - diagonal, z);
}
