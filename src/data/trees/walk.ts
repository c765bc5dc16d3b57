import type { Forest } from '../dataset';
import type { Reals } from '../value-types';
import type { Vector } from '../vector';

/**
 * A node and its place: it is cell (i, j, k) of the lattice in which each root is `scale` cells wide.
 * Along a flat axis the index is always 0.
 */
export type Visitor<T = void> = (node: number, scale: number, i: number, j: number, k: number) => T;

type Shape = Pick<Forest, 'coordinates' | 'branchFactor'>;

export function rootCounts({ coordinates }: Pick<Forest, 'coordinates'>): Vector {
  return coordinates.map(({ length }) => Math.max(1, length - 1)) as Vector;
}

/** Into how many children a node splits along each axis. */
export function splits({ coordinates, branchFactor }: Shape): Vector {
  return coordinates.map(({ length }) => (length > 1 ? branchFactor : 1)) as Vector;
}

/** Where a line of the lattice lies. Every level gives the very same number for a line that they share. */
export function linePosition(coordinates: Reals, index: number, scale: number): number {
  const rest = index % scale;
  const root = (index - rest) / scale;
  if (coordinates.length === 1) return coordinates[0];
  return rest === 0
    ? coordinates[root]
    : coordinates[root] + (rest / scale) * (coordinates[root + 1] - coordinates[root]);
}

/** The scale of the nodes at a level. Multiplying is exact where a power may not be. */
export function scaleAt({ branchFactor }: Shape, level: number): number {
  let scale = 1;
  for (let i = 0; i < level; i++) scale *= branchFactor;
  return scale;
}

/** Visits the unmasked leaves down to a level, depth first. Nodes that `enters` refuses are passed over whole. */
export function walkLeaves(forest: Forest, depth: number, visit: Visitor, enters?: Visitor<boolean>): void {
  const { roots, firstChild, mask, branchFactor } = forest;
  const [nx, ny, nz] = splits(forest);
  const finest = scaleAt(forest, depth);
  const descend: Visitor = (node, scale, i, j, k) => {
    if (node < 0 || mask?.[node] || (enters && !enters(node, scale, i, j, k))) return;
    let child = firstChild[node];
    if (child < 0 || scale === finest) return visit(node, scale, i, j, k);
    for (let c = 0; c < nz; c++)
      for (let b = 0; b < ny; b++)
        for (let a = 0; a < nx; a++) descend(child++, scale * branchFactor, i * nx + a, j * ny + b, k * nz + c);
  };
  const [rx, ry] = rootCounts(forest);
  for (let root = 0; root < roots.length; root++) {
    descend(roots[root], 1, root % rx, Math.floor(root / rx) % ry, Math.floor(root / (rx * ry)));
  }
}
