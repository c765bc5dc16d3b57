import { CellType, cellTypeInfo, PIXEL_AS_QUAD, SHAPE_DIMENSIONS, type BaseShape } from '../../data/cells/cell-types';
import { elementOf, type Element } from '../../data/cells/elements';
import { pyramidCornerWeights } from '../../data/cells/fitted-bases';
import { latticeBasis } from '../../data/cells/lattice-bases';
import { REFERENCE_CORNERS } from '../../data/cells/solid-faces';
import { along, axisVector, type Vector } from '../../data/vector';

/**
 * The derivatives of a cell's shape functions at its nodes. Row `dimension * node + axis` has the entries from
 * offsets[row] to offsets[row + 1]: the other nodes, and the weights of their differences from this one.
 */
export interface NodeSlopes {
  readonly offsets: Int32Array;
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

type Shape = Pick<Element, 'shape' | 'nodes' | 'weights'>;

/** The table of a larger cell would take too long to make. */
const MOST_NODES = 1000;
const STEP = 2e-4;
const NEGLIGIBLE = 1e-8;
/** A pyramid has no single derivative at its apex, so that just below it on the axis stands in. */
const BELOW_APEX: Vector = [0.005, 0.005, 0.99];

function slopesOf({ shape, nodes: places, weights: basis }: Shape): NodeSlopes {
  const [offsets, nodes, weights]: number[][] = [[0], [], []];
  for (const [node, place] of places.entries()) {
    const centre = shape === 'pyramid' && node === 4 ? BELOW_APEX : place;
    for (let axis = 0; axis < SHAPE_DIMENSIONS[shape]; axis++) {
      const [a, b, c, d] = [-2, -1, 1, 2].map((steps) => basis(along(centre, axisVector(axis), steps * STEP)));
      for (let other = 0; other < places.length; other++) {
        const slope = (8 * (c[other] - b[other]) - (d[other] - a[other])) / (12 * STEP);
        if (other === node || Math.abs(slope) < NEGLIGIBLE) continue;
        nodes.push(other);
        weights.push(slope);
      }
      offsets.push(nodes.length);
    }
  }
  return { offsets: Int32Array.from(offsets), nodes: Int32Array.from(nodes), weights: Float64Array.from(weights) };
}

function linearShape(shape: BaseShape, isByAxes = false): Shape {
  const basis = shape === 'pyramid' ? pyramidCornerWeights : latticeBasis(shape, [1, 1, 1], 'lagrange');
  const order = REFERENCE_CORNERS[shape].map((_, i) => (isByAxes ? (i & 4) + PIXEL_AS_QUAD[i & 3] : i));
  const weights = (position: Vector): Float64Array => basis(position).map((_, i, all) => all[order[i]]);
  return { shape, nodes: order.map((corner) => REFERENCE_CORNERS[shape][corner]), weights };
}

const LINEAR_SHAPES = new Map<number, Shape>([
  [CellType.Pixel, linearShape('quad', true)],
  [CellType.Quad, linearShape('quad')],
  [CellType.Voxel, linearShape('hexahedron', true)],
  [CellType.Hexahedron, linearShape('hexahedron')],
  [CellType.Wedge, linearShape('wedge')],
  [CellType.Pyramid, linearShape('pyramid')],
]);

const KNOWN = new Map<Shape, NodeSlopes>();

/** Nothing for a simplex, whose gradient is the same everywhere, and for a cell without shape functions. */
export function nodeSlopes(type: number, size: number, degrees: Vector | undefined): NodeSlopes | undefined {
  const shape = cellTypeInfo(type)?.base ? elementOf(type, size, degrees) : LINEAR_SHAPES.get(type);
  if (!shape || size > MOST_NODES) return undefined;
  if (!KNOWN.has(shape)) KNOWN.set(shape, slopesOf(shape));
  return KNOWN.get(shape);
}
