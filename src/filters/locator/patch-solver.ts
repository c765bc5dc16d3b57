import { confine, newtonStep, simplexAxes, trilinearFrame } from './newton-step';
import type { Patch } from './patch';

const MOST_ITERATIONS = 30;
/** Newton's method squares its error, so after a step this small only rounding is left. */
const CONVERGED = 1e-8;

/** Finds the parametric position of a place in a patch, and from it the weights of the cell's nodes. */
export class PatchSolver {
  /** The arms of the lattice's nodes. */
  private lattice = new Float64Array(24);
  /** For each axis, the Lagrange polynomials at the position, and their slopes. */
  private values = new Float64Array(6);
  private slopes = new Float64Array(6);
  private readonly position = new Float64Array(3);
  private readonly before = new Float64Array(3);
  /** The arm of the position, and its derivative along each axis. */
  private readonly frame = new Float64Array(12);
  private readonly step = new Float64Array(3);

  /** Writes the weights at the nearest position in the cell, and tells whether the place is inside a solid. */
  solve(patch: Patch, arms: Float64Array, count: number, weights: Float64Array, normal: Float64Array): boolean {
    const { position, before, step } = this;
    this.enter(patch, arms);
    // Some room outside lets an iterate pass a collapsed edge or an apex, on which there is no derivative.
    const margin = 0.25 / patch.degree ** 2;
    let hasConverged = false;
    for (let iteration = 0; iteration < MOST_ITERATIONS && !hasConverged; iteration++) {
      if (patch.degree === 1 && patch.dimension === 3) trilinearFrame(this.lattice, position, this.frame);
      else this.evaluate(patch);
      newtonStep(this.frame, patch.dimension, step, normal);
      const length = Math.abs(step[0]) + Math.abs(step[1]) + Math.abs(step[2]);
      if (!(length < Infinity)) break;
      for (let axis = 0; axis < 3; axis++) {
        before[axis] = position[axis];
        position[axis] += step[axis];
      }
      hasConverged = length < CONVERGED;
      if (!confine(patch, position, margin)) continue;
      let moved = 0;
      for (let axis = 0; axis < 3; axis++) moved += Math.abs(position[axis] - before[axis]);
      if (moved < 0.01 * Math.min(length, 1)) break;
    }
    const isInside = !confine(patch, position, 0) && hasConverged && patch.dimension === 3;
    this.weigh(patch, count, weights);
    return isInside;
  }

  /** Starts at the centre of a linear cell, and in a curved one just inside its nearest node. */
  private enter(patch: Patch, arms: Float64Array): void {
    const { offsets, ids, weights, degree, shape, dimension } = patch;
    const places = offsets.length - 1;
    const side = degree + 1;
    if (this.lattice.length < 3 * places) this.lattice = new Float64Array(3 * places);
    if (this.values.length < 3 * side) [this.values, this.slopes] = [0, 1].map(() => new Float64Array(3 * side));
    const { lattice, position, before } = this;
    let least = Infinity;
    position[0] = position[1] = position[2] = 0;
    for (let place = 0; place < places; place++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = offsets[place]; i < offsets[place + 1]; i++) {
        x += weights[i] * arms[3 * ids[i]];
        y += weights[i] * arms[3 * ids[i] + 1];
        z += weights[i] * arms[3 * ids[i] + 2];
      }
      lattice[3 * place] = x;
      lattice[3 * place + 1] = y;
      lattice[3 * place + 2] = z;
      if (degree === 1 || x * x + y * y + z * z >= least) continue;
      before[0] = (place % side) / degree;
      before[1] = (Math.floor(place / side) % side) / degree;
      before[2] = Math.floor(place / (side * side)) / degree;
      if (confine(patch, before, 1e-9)) continue;
      least = x * x + y * y + z * z;
      position.set(before);
    }
    const pull = degree === 1 ? 1 : 0.5 / degree;
    for (let axis = 0; axis < dimension; axis++) {
      const centre = axis < simplexAxes(shape) || (shape === 'pyramid' && axis === 2) ? 0.3 : 0.5;
      position[axis] += pull * (centre - position[axis]);
    }
  }

  private fillPolynomials({ degree, dimension }: Patch): void {
    const { values, slopes, position } = this;
    for (let axis = 0, at = 0; axis < 3; axis++) {
      const steps = degree * position[axis];
      for (let node = 0; node <= degree; node++, at++) {
        let value = 1;
        let slope = 0;
        for (let other = 0; other <= degree && axis < dimension; other++) {
          if (other === node) continue;
          slope = (slope * (steps - other) + value * degree) / (node - other);
          value = (value * (steps - other)) / (node - other);
        }
        values[at] = value;
        slopes[at] = slope;
      }
    }
  }

  private evaluate(patch: Patch): void {
    this.fillPolynomials(patch);
    const { values, slopes, lattice, frame } = this;
    const side = patch.degree + 1;
    const rows = patch.dimension > 1 ? side : 1;
    const layers = patch.dimension > 2 ? side : 1;
    for (let axis = 0; axis < 3; axis++) {
      let arm = 0;
      let alongR = 0;
      let alongS = 0;
      let alongT = 0;
      for (let k = 0, at = axis; k < layers; k++) {
        for (let j = 0; j < rows; j++) {
          let sum = 0;
          let slope = 0;
          for (let i = 0; i < side; i++, at += 3) {
            sum += values[i] * lattice[at];
            slope += slopes[i] * lattice[at];
          }
          const weight = values[side + j] * values[2 * side + k];
          arm += sum * weight;
          alongR += slope * weight;
          alongS += sum * slopes[side + j] * values[2 * side + k];
          alongT += sum * values[side + j] * slopes[2 * side + k];
        }
      }
      frame[axis] = arm;
      frame[3 + axis] = alongR;
      frame[6 + axis] = alongS;
      frame[9 + axis] = alongT;
    }
  }

  private weigh(patch: Patch, count: number, out: Float64Array): void {
    this.fillPolynomials(patch);
    const { values } = this;
    const { offsets, ids, weights } = patch;
    const side = patch.degree + 1;
    for (let node = 0; node < count; node++) out[node] = 0;
    for (let place = 0, i = 0, j = 0, k = 0; place + 1 < offsets.length; place++) {
      const share = values[i] * values[side + j] * values[2 * side + k];
      for (let at = offsets[place]; at < offsets[place + 1]; at++) out[ids[at]] += share * weights[at];
      if (++i < side) continue;
      i = 0;
      if (++j < side) continue;
      j = 0;
      k++;
    }
  }
}
