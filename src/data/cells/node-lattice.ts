import type { Vector } from '../vector';
import type { BaseShape } from './cell-types';
import { REFERENCE_CORNERS } from './solid-faces';

/** Where the nodes of Lagrange and Bezier cells lie, as whole steps along each axis, in VTK's order. */

type Edge = readonly [number, number];

export function edgesRound(corners: readonly number[]): Edge[] {
  return corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
}

export const TRIANGLE_EDGES = edgesRound([0, 1, 2]);
export const TETRA_EDGES: Edge[] = [...TRIANGLE_EDGES, ...[0, 1, 2].map((corner): Edge => [corner, 3])];
const TETRA_FACES = [
  [0, 1, 3],
  [2, 3, 1],
  [0, 3, 2],
  [0, 2, 1],
];
// Both edges along an axis run the same way, unlike those of the quadratic quad.
const QUAD_EDGES: Edge[] = [
  [0, 1],
  [1, 2],
  [3, 2],
  [0, 3],
];

function stepsBetween(from: Vector, to: Vector): number {
  return Math.max(...from.map((value, axis) => Math.abs(to[axis] - value)));
}

/** `origin` moved one step towards each of the targets. */
function stepTowards(origin: Vector, targets: readonly Vector[], count = 1): Vector {
  return origin.map((value, axis) =>
    targets.reduce((sum, target) => sum + count * Math.sign(target[axis] - value), value),
  ) as Vector;
}

function insideEdge(from: Vector, to: Vector): Vector[] {
  return Array.from({ length: Math.max(0, stepsBetween(from, to) - 1) }, (_, i) => stepTowards(from, [to], i + 1));
}

/** The nodes inside the box that the edges from `origin` to `ends` span; the first edge runs fastest. */
function insideBox(origin: Vector, ends: readonly Vector[]): Vector[] {
  return ends.reduce<Vector[]>(
    (inner, end) =>
      insideEdge(origin, end).flatMap((along) =>
        inner.map((node) => node.map((value, axis) => value + along[axis] - origin[axis]) as Vector),
      ),
    [origin],
  );
}

/** The inside of a simplex is a smaller simplex, numbered in the same way. */
function insideSimplex(corners: readonly Vector[]): Vector[] {
  const order = stepsBetween(corners[0], corners[1]);
  if (order < corners.length) return [];
  const shrunk = corners.map((corner) => stepTowards(corner, corners));
  return order === corners.length ? [shrunk[0]] : simplexNodes(shrunk);
}

function edgeNodes(corners: readonly Vector[], edges: readonly Edge[]): Vector[] {
  return edges.flatMap(([from, to]) => insideEdge(corners[from], corners[to]));
}

function simplexNodes(corners: readonly Vector[]): Vector[] {
  const isTetra = corners.length === 4;
  return [
    ...corners,
    ...edgeNodes(corners, isTetra ? TETRA_EDGES : TRIANGLE_EDGES),
    ...(isTetra ? TETRA_FACES.flatMap((face) => insideSimplex(face.map((corner) => corners[corner]))) : []),
    ...insideSimplex(corners),
  ];
}

/** The edges of a prism: round its base, round its top, then upwards. */
export function prismEdges(base: readonly Edge[]): Edge[] {
  const sides = base.length;
  return [
    ...base,
    ...base.map(([from, to]): Edge => [from + sides, to + sides]),
    ...base.map((_, corner): Edge => [corner, corner + sides]),
  ];
}

function hexahedronNodes(corners: readonly Vector[]): Vector[] {
  const inside = (origin: number, ...ends: number[]): Vector[] =>
    insideBox(
      corners[origin],
      ends.map((end) => corners[end]),
    );
  const faces = [inside(0, 3, 4), inside(1, 2, 5), inside(0, 1, 4), inside(3, 2, 7), inside(0, 1, 3), inside(4, 5, 7)];
  return [...corners, ...edgeNodes(corners, prismEdges(QUAD_EDGES)), ...faces.flat(), ...inside(0, 1, 3, 4)];
}

function wedgeNodes(corners: readonly Vector[], [order, , height]: Vector): Vector[] {
  const layer = (k: number): Vector[] =>
    insideBox([0, 0, k], [[order, 0, k] as Vector, [0, order, k] as Vector]).filter(([i, j]) => i + j < order);
  return [
    ...corners,
    ...edgeNodes(corners, prismEdges(TRIANGLE_EDGES)),
    ...layer(0),
    ...layer(height),
    ...TRIANGLE_EDGES.flatMap(([from, to]) => insideBox(corners[from], [corners[to], corners[from + 3]])),
    ...insideEdge(corners[0], corners[3]).flatMap(([, , k]) => layer(k)),
  ];
}

export function latticeNodes(shape: BaseShape, degrees: Vector): Vector[] {
  const corners = REFERENCE_CORNERS[shape].map((corner) => corner.map((at, axis) => at * degrees[axis]) as Vector);
  switch (shape) {
    case 'line':
      return [...corners, ...insideEdge(corners[0], corners[1])];
    case 'quad':
      return [...corners, ...edgeNodes(corners, QUAD_EDGES), ...insideBox(corners[0], [corners[1], corners[3]])];
    case 'hexahedron':
      return hexahedronNodes(corners);
    case 'wedge':
      return wedgeNodes(corners, degrees);
    default:
      return simplexNodes(corners);
  }
}

export function latticeSize(shape: BaseShape, [a, b, c]: Vector): number {
  const triangle = ((a + 1) * (a + 2)) / 2;
  const sizes: Record<BaseShape, number> = {
    line: a + 1,
    triangle,
    quad: (a + 1) * (b + 1),
    tetra: (triangle * (a + 3)) / 3,
    hexahedron: (a + 1) * (b + 1) * (c + 1),
    wedge: triangle * (c + 1),
    pyramid: NaN,
  };
  return sizes[shape];
}

/** The degree, equal along all axes, at which a cell has `size` nodes. */
export function uniformDegrees(shape: BaseShape, size: number): Vector | undefined {
  let degree = 1;
  while (latticeSize(shape, [degree, degree, degree]) < size) degree++;
  return latticeSize(shape, [degree, degree, degree]) === size ? [degree, degree, degree] : undefined;
}
