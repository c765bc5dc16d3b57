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

export function latticeBasis(shape: BaseShape, degrees: Vector, family: 'lagrange' | 'bezier'): Basis {
  const nodes = latticeNodes(shape, degrees);
  const factor = family === 'lagrange' ? lagrangeFactor : bernsteinFactor;
  const simplices = shape === 'pyramid' ? [] : SIMPLEX_AXES[shape];
  return (position) => {
    const weights = Float64Array.from(nodes, (node) => {
      let weight = 1;
      for (const axes of simplices) {
        const degree = degrees[axes[0]];
        let [restOfPosition, restOfIndex] = [1, degree];
        for (const axis of axes) {
          weight *= factor(position[axis], node[axis], degree);
          restOfPosition -= position[axis];
          restOfIndex -= node[axis];
        }
        weight *= factor(restOfPosition, restOfIndex, degree);
      }
      return weight;
    });
    // The Bernstein factors leave out a constant, which the weights' sum of one restores.
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return weights.map((weight) => weight / total);
  };
}
