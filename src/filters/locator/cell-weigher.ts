import { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION, IS_CURVED } from '../../data/cells/cell-types';
import type { Mesh, StructuredGrid } from '../../data/dataset';
import type { Numbers } from '../../data/value-types';
import { vectorAt } from '../../data/vector';
import { partSize } from './cell-parts';
import { SLACK, type Hit } from './hit';
import { patchOf, type Patch } from './patch';
import { PatchSolver } from './patch-solver';
import { weighPolygon } from './polygon';
import { PolyhedronSolver } from './polyhedron';
import { shellOf, type Shell } from './shell';
import { nearestOnSegment, nearestOnTriangle, shares, weighTetrahedron } from './simplices';

const MOST_SHELLS = 20_000;
const patches = new PatchSolver();
const polyhedra = new PolyhedronSolver();

/** The arrays that shape Lagrange and Bezier cells. */
export interface Curvature {
  readonly degrees?: Numbers;
  readonly rationalWeights?: Numbers;
}

/** Finds the nearest place in one cell of any type, with the weights of the cell's points there. */
export class CellWeigher {
  private readonly reader: CellReader;
  private readonly shells = new Map<number, Shell>();
  private readonly firsts = new Int32Array(4);
  /** From the place to each point of the cell. */
  private arms = new Float64Array(96);

  constructor(
    private readonly dataset: Mesh | StructuredGrid,
    private readonly curvature: Curvature,
  ) {
    this.reader = new CellReader(dataset);
  }

  /** Fills all of `hit` but its distance. Unless `wantsNearest`, it may give up on a place outside, and say false. */
  weigh(cell: number, part: number, place: Float64Array, wantsNearest: boolean, hit: Hit): boolean {
    const { reader } = this;
    reader.moveTo(cell);
    hit.cell = cell;
    hit.dimension = DIMENSION[reader.type];
    const gap = this.gather(part, place, hit);
    if (!wantsNearest && gap > SLACK * hit.size && !IS_CURVED[reader.type]) return false;
    const { arms } = this;
    const isTetrahedron = reader.type === CellType.Tetra || (reader.type === CellType.Hexahedron && this.collapse(hit));
    const { count, weights, offset } = hit;
    const isInside = isTetrahedron ? weighTetrahedron(arms, weights, wantsNearest) : this.solve(hit);
    if (isTetrahedron && !isInside && !wantsNearest) return false;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = 0; i < count && !isInside; i++) sum += weights[i] * arms[3 * i + axis];
      offset[axis] = sum;
    }
    return true;
  }

  /** Gives how far the place is outside the box around the points, along the axis where that is most. */
  private gather(part: number, place: Float64Array, hit: Hit): number {
    const { reader } = this;
    const { points } = this.dataset;
    const count = partSize(reader.type, reader.size);
    hit.resize(count);
    if (this.arms.length < 3 * count) this.arms = new Float64Array(6 * count);
    const { arms } = this;
    const { ids } = hit;
    // A quadratic polygon lists its corners, then the middles of its sides. As in VTK, it is straight between them.
    const middles = reader.type === CellType.QuadraticPolygon ? count >> 1 : 0;
    for (let i = 0; i < count; i++) ids[i] = reader.point(middles ? (i >> 1) + (i & 1) * middles : part + i);
    let squares = 0;
    let gap = 0;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 0; i < count; i++) {
        const arm = (arms[3 * i + axis] = points[3 * ids[i] + axis] - place[axis]);
        if (arm < low) low = arm;
        if (arm > high) high = arm;
      }
      squares += (high - low) ** 2;
      gap = Math.max(gap, low, -high);
    }
    hit.size = Math.sqrt(squares);
    return gap;
  }

  /** Some solvers write a tetrahedron as a hexahedron, which may be folded so that Newton's method fails in it. */
  private collapse(hit: Hit): boolean {
    const { ids } = hit;
    const { firsts, arms } = this;
    let count = 0;
    for (let i = 0; i < hit.count; i++) {
      let known = 0;
      while (known < count && ids[firsts[known]] !== ids[i]) known++;
      if (known < count) continue;
      if (count === 4) return false;
      firsts[count++] = i;
    }
    if (count < 4) return false;
    for (let i = 0; i < 4; i++) {
      ids[i] = ids[firsts[i]];
      arms.copyWithin(3 * i, 3 * firsts[i], 3 * firsts[i] + 3);
    }
    hit.count = 4;
    return true;
  }

  /** Tells whether the place is inside a solid. */
  private solve(hit: Hit): boolean {
    const { reader, arms } = this;
    const { count, weights, normal, dimension, cell } = hit;
    const { degrees } = this.curvature;
    const patch = patchOf(reader.type, count, degrees && vectorAt(degrees, cell));
    if (patch) return this.solvePatch(patch, hit);
    if (dimension === 3) return polyhedra.solve(this.shell(), arms, count, hit.size, weights);
    if (count > 3) weighPolygon(arms, count, weights, normal);
    else {
      if (count === 3) nearestOnTriangle(arms, 0, 1, 2, normal);
      else nearestOnSegment(arms, 0, count - 1);
      for (let i = 0; i < count; i++) weights[i] = shares[i];
    }
    return false;
  }

  /** A rational cell passes through the place where the sum of its weighted arms does. */
  private solvePatch(patch: Patch, { count, ids, weights, normal }: Hit): boolean {
    const { arms } = this;
    const rational = patch.isBezier ? this.curvature.rationalWeights : undefined;
    if (!rational) return patches.solve(patch, arms, count, weights, normal);
    const weighted = arms.slice(0, 3 * count).map((arm, i) => arm * rational[ids[Math.floor(i / 3)]]);
    const isInside = patches.solve(patch, weighted, count, weights, normal);
    let total = 0;
    for (let i = 0; i < count; i++) total += weights[i] *= rational[ids[i]];
    for (let i = 0; i < count; i++) weights[i] /= total;
    return isInside;
  }

  private shell(): Shell {
    const { reader, shells } = this;
    let shell = shells.get(reader.cell);
    if (!shell) {
      if (shells.size >= MOST_SHELLS) shells.clear();
      shells.set(reader.cell, (shell = shellOf(reader.faces(), reader.points(), this.arms)));
    }
    return shell;
  }
}
