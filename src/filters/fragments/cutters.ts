import { along, dot, normalize, subtract, type Vector } from '../../data/vector';
import type { Frame } from './frame';
import { middleOf, type Box } from './part';

/** The part of space that a clip keeps. */
export interface Cutter {
  /** How much of a box in the frame is kept, from 0 to 1. */
  shareOf(box: Box): number;
  /** How far a place in the world lies within. */
  depthAt(x: number, y: number, z: number): number;
  /** Moves the places that lie outside onto the border. Those of flat data stay in its plane. */
  confine(points: Float64Array): void;
}

/** A smaller share is rounding, as where a plane lies on the walls of cells. */
const SLIVER = 1e-9;

function ramp(depth: number, power: number): number {
  return depth <= 0 ? 0 : power === 2 ? depth * depth : depth * depth * depth;
}

/** The share of a box that is within a half-space, from its centre's depth and the depths that its edges span. */
function shareWithin(depth: number, x: number, y: number, z: number): number {
  const a = Math.max(x, y, z);
  const least = Math.min(x, y, z);
  const middle = x + y + z - a - least;
  // An edge that spans next to no depth would cost more in rounding than it adds.
  const b = middle > 1e-5 * a ? middle : 0;
  const c = least > 1e-5 * a ? least : 0;
  const d = (a + b + c) / 2 - Math.abs(depth);
  if (d <= 0) return depth >= 0 ? 1 : 0;
  let lesser = d / a;
  if (c > 0)
    lesser = (ramp(d, 3) - ramp(d - a, 3) - ramp(d - b, 3) - ramp(d - c, 3) + ramp(d - b - c, 3)) / (6 * a * b * c);
  else if (b > 0) lesser = (ramp(d, 2) - ramp(d - b, 2)) / (2 * a * b);
  if (lesser < SLIVER) lesser = 0;
  return depth >= 0 ? 1 - lesser : lesser;
}

/** The part of a vector that lies along the data. */
function flattened(vector: Vector, { axes, dimensions }: Frame): Vector {
  return axes.slice(dimensions).reduce((rest, axis) => along(rest, axis, -dot(rest, axis)), vector);
}

export function planeCutter(frame: Frame, origin: Vector, direction: Vector): Cutter {
  const normal = normalize(direction);
  const [u, v, w] = frame.axes.map((axis, number) => (number < frame.dimensions ? dot(axis, normal) : 0));
  const base = dot(subtract(frame.origin, origin), normal);
  const slope = flattened(normal, frame);
  const steepness = dot(slope, slope);
  const depthAt = (x: number, y: number, z: number): number =>
    (x - origin[0]) * normal[0] + (y - origin[1]) * normal[1] + (z - origin[2]) * normal[2];
  return {
    depthAt,
    shareOf: (box) =>
      shareWithin(
        base + u * middleOf(box, 0) + v * middleOf(box, 1) + w * middleOf(box, 2),
        Math.abs(u) * (box[1] - box[0]),
        Math.abs(v) * (box[3] - box[2]),
        Math.abs(w) * (box[5] - box[4]),
      ),
    confine(points): void {
      for (let at = 0; at < points.length && steepness > SLIVER; at += 3) {
        const depth = depthAt(points[at], points[at + 1], points[at + 2]);
        if (depth < 0) for (let axis = 0; axis < 3; axis++) points[at + axis] -= (depth * slope[axis]) / steepness;
      }
    },
  };
}

/** A box on the sphere is halved until it spans this share of the radius, and the sphere is then as good as flat. */
const FLAT_ENOUGH = 1 / 8;
const MOST_HALVINGS = 60;

export function sphereCutter(frame: Frame, sphereCentre: Vector, sphereRadius: number): Cutter {
  const { dimensions } = frame;
  // Flat data meets the sphere in a circle.
  const arm = flattened(subtract(sphereCentre, frame.origin), frame);
  const centre = along(frame.origin, arm);
  const height = Math.hypot(...subtract(sphereCentre, centre));
  const radius = Math.sqrt(Math.max(0, sphereRadius - height)) * Math.sqrt(sphereRadius + height);
  const [u, v, w] = frame.axes.map((axis, number): Vector => (number < dimensions ? axis : [0, 0, 0]));

  function shareOf(box: Box, halvings: number): number {
    const [p, q, r] = [middleOf(box, 0), middleOf(box, 1), middleOf(box, 2)];
    const x = p * u[0] + q * v[0] + r * w[0] - arm[0];
    const y = p * u[1] + q * v[1] + r * w[1] - arm[1];
    const z = p * u[2] + q * v[2] + r * w[2] - arm[2];
    const distance = Math.sqrt(x * x + y * y + z * z);
    const dx = dimensions > 0 ? box[1] - box[0] : 0;
    const dy = dimensions > 1 ? box[3] - box[2] : 0;
    const dz = dimensions > 2 ? box[5] - box[4] : 0;
    if (!(Math.abs(radius - distance) < (dx + dy + dz) / 2)) return distance < radius ? 1 : 0;
    const longest = Math.max(dx, dy, dz);
    if (longest <= FLAT_ENOUGH * radius) {
      const a = (Math.abs(x * u[0] + y * u[1] + z * u[2]) * dx) / distance;
      const b = (Math.abs(x * v[0] + y * v[1] + z * v[2]) * dy) / distance;
      const c = (Math.abs(x * w[0] + y * w[1] + z * w[2]) * dz) / distance;
      // How far the sphere falls away from its tangent plane, on average over the box.
      const sag = (dx * dx + dy * dy + dz * dz - a * a - b * b - c * c) / (24 * radius);
      return shareWithin(radius - distance - sag, a, b, c);
    }
    if (halvings === MOST_HALVINGS) return 0;
    const low = longest === dx ? 0 : longest === dy ? 2 : 4;
    let sum = 0;
    for (let face = low; face < low + 2; face++) {
      const wall = box[face];
      box[face] = middleOf(box, low >> 1);
      sum += shareOf(box, halvings + 1);
      box[face] = wall;
    }
    return sum / 2;
  }

  return {
    shareOf: (box) => shareOf(box, 0),
    depthAt: (x, y, z) => sphereRadius - Math.hypot(x - sphereCentre[0], y - sphereCentre[1], z - sphereCentre[2]),
    confine(points): void {
      for (let at = 0; at < points.length; at += 3) {
        const scale =
          radius / Math.hypot(points[at] - centre[0], points[at + 1] - centre[1], points[at + 2] - centre[2]);
        if (scale >= 1) continue;
        for (let axis = 0; axis < 3; axis++)
          points[at + axis] = centre[axis] + scale * (points[at + axis] - centre[axis]);
      }
    },
  };
}
