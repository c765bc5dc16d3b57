import type { Bounds, Vector } from './vector';

/** A plane across an axis, with what lies on each side of it. */
export interface Cut {
  readonly axis: number;
  readonly at: number;
  readonly below: RegionTree;
  readonly above: RegionTree;
}

/** A leaf is the number of a region. */
export type RegionTree = Cut | number;

/** Boxes that fill the bounds of some data without overlapping. It is plain JSON. */
export interface Regions {
  readonly tree: RegionTree;
  /** By region. */
  readonly boxes: readonly Bounds[];
  /** The rank of each region. */
  readonly ranks: readonly number[];
}

/** The place of a perspective camera, or the direction in which a parallel one looks. */
export type Viewpoint = { readonly eye: Readonly<Vector> } | { readonly direction: Readonly<Vector> };

/** The regions in an order in which no box hides part of an earlier one. */
export function frontToBack({ tree }: Pick<Regions, 'tree'>, view: Viewpoint): number[] {
  const order: number[] = [];
  const visit = (node: RegionTree): void => {
    if (typeof node === 'number') return void order.push(node);
    const isBelowNearer = 'eye' in view ? view.eye[node.axis] <= node.at : view.direction[node.axis] >= 0;
    visit(isBelowNearer ? node.below : node.above);
    visit(isBelowNearer ? node.above : node.below);
  };
  visit(tree);
  return order;
}
