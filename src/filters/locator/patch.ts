import { CellType, SHAPE_DIMENSIONS, type BaseShape } from '../../data/cells/cell-types';
import { elementOf, type Element } from '../../data/cells/elements';
import { pyramidCornerWeights } from '../../data/cells/fitted-bases';
import { latticeBasis, type Basis } from '../../data/cells/lattice-bases';
import { LensError } from '../../data/errors';
import { idList } from '../../data/growable';
import type { Stencils } from '../../data/tuples';
import type { Vector } from '../../data/vector';

/**
 * A cell's shape functions, tabulated on an even lattice over the unit cube. All are polynomials of low degree along
 * each axis (those of a pyramid once its apex is stretched into the cube's top), so the lattice reproduces them
 * exactly, and one solver with exact derivatives serves every type.
 */
export interface Patch extends Stencils {
  readonly shape: BaseShape;
  readonly dimension: number;
  readonly degree: number;
  readonly isBezier: boolean;
}

const LARGEST_TABLE = 2e7;
/** The Lagrange curve. Each type before it has one element. */
const FIRST_OF_ANY_DEGREE = 68;

function tabulate(shape: BaseShape, degree: number, size: number, basis: Basis, isBezier = false): Patch {
  const dimension = SHAPE_DIMENSIONS[shape];
  const side = degree + 1;
  if (side ** dimension * size > LARGEST_TABLE)
    throw new LensError(`Cells of degree ${degree} are too intricate to find places in.`);
  const [offsets, ids, weights] = [idList(0), idList(), [] as number[]];
  for (let place = 0; place < side ** dimension; place++) {
    const [r, s, t] = [1, side, side * side].map((stride) => (Math.floor(place / stride) % side) / degree);
    basis(shape === 'pyramid' ? [r * (1 - t), s * (1 - t), t] : [r, s, t]).forEach((weight, node) => {
      if (Math.abs(weight) < 1e-14) return;
      ids.push(node);
      weights.push(weight);
    });
    offsets.push(ids.length);
  }
  const table = { offsets: offsets.finish(), ids: ids.finish(), weights: Float64Array.from(weights) };
  return { shape, dimension, degree, isBezier, ...table };
}

function linear(shape: BaseShape, size: number): Patch {
  return tabulate(shape, 1, size, latticeBasis(shape, [1, 1, 1], 'lagrange'));
}

/** Pixels and voxels list their corners in the order of the lattice. */
function inLatticeOrder(patch: Patch): Patch {
  return { ...patch, ids: patch.ids.map((_, i) => i) };
}

const LINEAR: Readonly<Record<number, (() => Patch) | undefined>> = {
  [CellType.Quad]: () => linear('quad', 4),
  [CellType.Pixel]: () => inLatticeOrder(linear('quad', 4)),
  [CellType.Hexahedron]: () => linear('hexahedron', 8),
  [CellType.Voxel]: () => inLatticeOrder(linear('hexahedron', 8)),
  [CellType.Wedge]: () => linear('wedge', 6),
  [CellType.Pyramid]: () => tabulate('pyramid', 1, 5, pyramidCornerWeights),
};

const byType = new Array<Patch | null | undefined>(256).fill(undefined);
const byElement = new Map<Element, Patch>();

/** Nothing for a cell that has no shape functions, or needs no iteration. */
export function patchOf(type: number, size: number, degrees: Vector | undefined): Patch | null {
  const known = byType[type];
  if (known !== undefined) return known;
  if (type < CellType.QuadraticEdge) return (byType[type] = LINEAR[type]?.() ?? null);
  const element = elementOf(type, size, degrees);
  if (!element) return null;
  const { shape, degree, weights, isBezier } = element;
  if (!byElement.has(element))
    byElement.set(element, tabulate(shape, shape === 'pyramid' ? 3 : degree, size, weights, isBezier));
  const patch = byElement.get(element)!;
  if (type < FIRST_OF_ANY_DEGREE) byType[type] = patch;
  return patch;
}
