import type { BaseShape } from '../../data/cells/cell-types';
import type { Patch } from './patch';

/** How many of a shape's first parametric coordinates add up to one at most. */
export function simplexAxes(shape: BaseShape): number {
  return shape === 'tetra' ? 3 : shape === 'triangle' || shape === 'wedge' ? 2 : 0;
}

/** Moves a parametric position to within `margin` of its shape, and tells whether it had to. */
export function confine({ shape }: Patch, position: Float64Array, margin: number): boolean {
  const axes = simplexAxes(shape);
  let hasMoved = false;
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const value = position[axis];
    position[axis] = Math.max(-margin, axis < axes ? value : Math.min(1 + margin, value));
    hasMoved ||= position[axis] !== value;
    if (axis < axes) sum += Math.max(0, position[axis]);
  }
  if (sum <= 1 + margin) return hasMoved;
  for (let axis = 0; axis < axes; axis++) if (position[axis] > 0) position[axis] *= (1 + margin) / sum;
  return true;
}

/**
 * The parametric step that shortens an arm most, given `frame`: the arm, then its derivative along each axis.
 * A surface has its normal in place of a third derivative, and writes it to `normal`.
 */
export function newtonStep(frame: Float64Array, dimension: number, step: Float64Array, normal: Float64Array): void {
  const x = -frame[0];
  const y = -frame[1];
  const z = -frame[2];
  const ux = frame[3];
  const uy = frame[4];
  const uz = frame[5];
  step[1] = step[2] = 0;
  if (dimension === 1) {
    step[0] = (x * ux + y * uy + z * uz) / (ux * ux + uy * uy + uz * uz);
    return;
  }
  const vx = frame[6];
  const vy = frame[7];
  const vz = frame[8];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const wx = dimension === 3 ? frame[9] : nx;
  const wy = dimension === 3 ? frame[10] : ny;
  const wz = dimension === 3 ? frame[11] : nz;
  const volume = nx * wx + ny * wy + nz * wz;
  step[0] = (x * (vy * wz - vz * wy) + y * (vz * wx - vx * wz) + z * (vx * wy - vy * wx)) / volume;
  step[1] = (x * (wy * uz - wz * uy) + y * (wz * ux - wx * uz) + z * (wx * uy - wy * ux)) / volume;
  if (dimension === 3) step[2] = (x * nx + y * ny + z * nz) / volume;
  else if (volume > 0) {
    normal[0] = nx;
    normal[1] = ny;
    normal[2] = nz;
  }
}

/** The frame at a position between the arms of a lattice of eight: the commonest case, without its loops. */
export function trilinearFrame(lattice: Float64Array, position: Float64Array, frame: Float64Array): void {
  const r = position[0];
  const s = position[1];
  const t = position[2];
  for (let axis = 0; axis < 3; axis++) {
    const edge0 = lattice[3 + axis] - lattice[axis];
    const edge1 = lattice[9 + axis] - lattice[6 + axis];
    const edge2 = lattice[15 + axis] - lattice[12 + axis];
    const edge3 = lattice[21 + axis] - lattice[18 + axis];
    const front0 = lattice[axis] + r * edge0;
    const front1 = lattice[12 + axis] + r * edge2;
    const depth0 = lattice[6 + axis] + r * edge1 - front0;
    const depth1 = lattice[18 + axis] + r * edge3 - front1;
    const height = front1 - front0 + s * (depth1 - depth0);
    frame[axis] = front0 + s * depth0 + t * height;
    frame[3 + axis] = (1 - t) * (edge0 + s * (edge1 - edge0)) + t * (edge2 + s * (edge3 - edge2));
    frame[6 + axis] = depth0 + t * (depth1 - depth0);
    frame[9 + axis] = height;
  }
}
