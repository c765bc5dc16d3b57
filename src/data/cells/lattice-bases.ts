import type { Vector } from '../vector';
import type { BaseShape } from './cell-types';
import { latticeNodes } from './node-lattice';

/** The weight of each node of a cell at a parametric position. */
export type Basis = (position: Vector) => Float64Array;

/** Every shape but the pyramid is a product of simplices. These are the axes that each simplex spans. */
const SIMPLEX_AXES: Record<Exclude<BaseShape, 'pyramid'>, number[][]> = {
  line: [[0]],
  triangle: [[0, 1]],
  quad: [[0], [1]],
  tetra: [[0, 1, 2]],
  hexahedron: [[0], [1], [2]],
  wedge: [[0, 1], [2]],
};

/** One barycentric coordinate's share of a node's weight, for a node that lies `index` steps along it. */
type Factor = (coordinate: number, index: number, degree: number) => number;

const lagrangeFactor: Factor = (coordinate, index, degree) => {
  let factor = 1;
  for (let step = 0; step < index; step++) factor *= (degree * coordinate - step) / (step + 1);
  return factor;
};

const bernsteinFactor: Factor = (coordinate, index) => {
  let factor = 1;
  for (let step = 1; step <= index; step++) factor *= coordinate / step;
  return factor;
};

/** For each node, the product of the factors at its `rows` places. */
function products(factors: Float64Array, places: Int32Array, rows: number, nodes: number): Float64Array {
  const weights = new Float64Array(nodes);
  let total = 0;
  for (let node = 0, at = 0; node < nodes; node++) {
    let weight = 1;
    for (let row = 0; row < rows; row++) weight *= factors[places[at++]];
    total += weights[node] = weight;
  }
  // The Bernstein factors leave out a constant, which the weights' sum of one restores.
  for (let node = 0; node < nodes; node++) weights[node] /= total;
  return weights;
}

export function latticeBasis(shape: BaseShape, degrees: Vector, family: 'lagrange' | 'bezier'): Basis {
  const factor = family === 'lagrange' ? lagrangeFactor : bernsteinFactor;
  const simplices = shape === 'pyramid' ? [] : SIMPLEX_AXES[shape];
  const nodes = latticeNodes(shape, degrees);
  // Each barycentric coordinate has a row of factors, one for each index. Nodes share them, so they are tabulated.
  const rowDegrees = simplices.flatMap((axes) => new Array<number>(axes.length + 1).fill(degrees[axes[0]]));
  const [rows, rowLength] = [rowDegrees.length, Math.max(0, ...rowDegrees) + 1];
  const indicesOf = (node: Vector): number[] =>
    simplices.flatMap((axes) => [
      ...axes.map((axis) => node[axis]),
      axes.reduce((rest, axis) => rest - node[axis], degrees[axes[0]]),
    ]);
  const places = Int32Array.from(nodes.flatMap((node) => indicesOf(node).map((index, row) => row * rowLength + index)));
  const factors = new Float64Array(rows * rowLength);
  return (position) => {
    let row = 0;
    const fillRow = (coordinate: number): void => {
      const degree = rowDegrees[row];
      for (let index = 0; index <= degree; index++)
        factors[row * rowLength + index] = factor(coordinate, index, degree);
      row++;
    };
    for (const axes of simplices) {
      let rest = 1;
      for (const axis of axes) {
        fillRow(position[axis]);
        rest -= position[axis];
      }
      fillRow(rest);
    }
    return products(factors, places, rows, nodes.length);
  };
}
