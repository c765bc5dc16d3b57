import type { Vector } from '../vector';
import { cellTypeInfo, type BaseShape } from './cell-types';
import { fittedBasis, fittedNodes, hasFittedBasis, pyramidCornerWeights } from './fitted-bases';
import { latticeBasis, type Basis } from './lattice-bases';
import { latticeNodes, latticeSize, uniformDegrees } from './node-lattice';

/** How a curved cell maps its parametric space to the weights of its nodes. */
export interface Element {
  readonly shape: BaseShape;
  /** The highest degree along any axis. */
  readonly degree: number;
  readonly isBezier: boolean;
  /** Where each node lies in the parametric space. */
  readonly nodes: readonly Vector[];
  readonly weights: Basis;
  /** The weights that a straight cell would give its corners. */
  readonly cornerWeights: Basis;
}

const ELEMENTS = new Map<string, Element | undefined>();

/**
 * The element of a curved cell with `size` nodes, or nothing if no cell of its type has that many.
 * `degrees` is the cell's entry in the array that gives Lagrange and Bezier cells a degree for each axis.
 */
export function elementOf(type: number, size: number, degrees?: Vector): Element | undefined {
  const key = `${type} ${size} ${degrees?.join()}`;
  if (!ELEMENTS.has(key)) ELEMENTS.set(key, createElement(type, size, degrees));
  return ELEMENTS.get(key);
}

function statedDegrees(shape: BaseShape, size: number, stated: Vector | undefined): Vector | undefined {
  if (!stated || (shape !== 'quad' && shape !== 'hexahedron' && shape !== 'wedge')) return undefined;
  const degrees: Vector = [stated[0], stated[shape === 'wedge' ? 0 : 1], shape === 'quad' ? 1 : stated[2]];
  const isValid = degrees.every((degree) => Number.isInteger(degree) && degree > 0);
  return isValid && latticeSize(shape, degrees) === size ? degrees : undefined;
}

function createElement(type: number, size: number, stated?: Vector): Element | undefined {
  const { base: shape, family, points } = cellTypeInfo(type) ?? {};
  if (!shape || (points !== undefined && points !== size)) return undefined;
  const cornerWeights = shape === 'pyramid' ? pyramidCornerWeights : latticeBasis(shape, [1, 1, 1], 'lagrange');
  const degrees = (family && statedDegrees(shape, size, stated)) ?? uniformDegrees(shape, size);
  if (degrees) {
    const weights = latticeBasis(shape, degrees, family ?? 'lagrange');
    const nodes = latticeNodes(shape, degrees).map((node) => node.map((step, axis) => step / degrees[axis]) as Vector);
    return { shape, degree: Math.max(...degrees), isBezier: family === 'bezier', nodes, weights, cornerWeights };
  }
  // The Lagrange family also has three quadratic cells with nodes at the centres of their triangles.
  const isEnriched = { triangle: 7, tetra: 15, wedge: 21 }[shape as string] === size;
  if (!hasFittedBasis(shape, size) || (family && !isEnriched)) return undefined;
  const nodes = fittedNodes(shape, size);
  return { shape, degree: 2, isBezier: false, nodes, weights: fittedBasis(shape, size), cornerWeights };
}
