import { boundsOfPoints, imagePosition } from '../../data/coordinates';
import { pointCount, type Dataset } from '../../data/dataset';
import { AXES } from '../../data/extent';
import { Statistics } from '../../data/statistics';
import { centreOf, cornersOf, cross, normalize, sizeOf, subtract, vectorAt } from '../../data/vector';
import type { Bounds, Vector } from '../../data/vector';
import type { Frame } from '../../protocol';

/** Where a dataset lies. */
export interface Placement {
  readonly bounds?: Bounds;
  readonly frame: Frame;
  readonly flatNormal?: Vector;
}

/** Data that is thinner than this share of its size is flat. */
const FLAT = 1e-5;
const FAR_FROM_FLAT = 1e-2;
const SAMPLES = 200;

/** Points whose hull holds the whole dataset. A rectilinear grid's coordinates need not be in order. */
function hullPoints(dataset: Dataset): ArrayLike<number> {
  if (dataset.kind !== 'tree' && pointCount(dataset) === 0) return [];
  if ('points' in dataset) return dataset.points;
  if (dataset.kind === 'image') return cornersOf(dataset.extent).flatMap((corner) => imagePosition(dataset, corner));
  const { coordinates } = dataset.kind === 'tree' ? dataset.forest : dataset;
  const ranges = coordinates.map((axis) => new Statistics().add(axis));
  return cornersOf(ranges.flatMap(({ min, max }) => [min, max]) as Bounds).flat();
}

export function framedPositions(points: ArrayLike<number>, { centre, scale }: Frame): Float32Array {
  const positions = new Float32Array(points.length);
  const [x, y, z] = centre;
  for (let i = 0; i < points.length; i += 3) {
    positions[i] = (points[i] - x) / scale;
    positions[i + 1] = (points[i + 1] - y) / scale;
    positions[i + 2] = (points[i + 2] - z) / scale;
  }
  return positions;
}

/** The longest offset from `from` to a point, once its parts along the given unit vectors are taken out. */
function longestOffset(positions: Float32Array, from: Vector, u: Vector = [0, 0, 0], v: Vector = [0, 0, 0]): Vector {
  const longest: Vector = [0, 0, 0];
  let most = 0;
  for (let i = 0; i < positions.length; i += 3) {
    let x = positions[i] - from[0];
    let y = positions[i + 1] - from[1];
    let z = positions[i + 2] - from[2];
    const alongU = x * u[0] + y * u[1] + z * u[2];
    const alongV = x * v[0] + y * v[1] + z * v[2];
    x -= alongU * u[0] + alongV * v[0];
    y -= alongU * u[1] + alongV * v[1];
    z -= alongU * u[2] + alongV * v[2];
    const square = x * x + y * y + z * z;
    if (!(square > most && square < Infinity)) continue;
    most = square;
    longest[0] = x;
    longest[1] = y;
    longest[2] = z;
  }
  return longest;
}

function obliqueNormal(positions: Float32Array, thickness: number): Vector | undefined {
  let first = 0;
  while (3 * first < positions.length && !vectorAt(positions, first).every(Number.isFinite)) first++;
  const from = vectorAt(positions, first);
  const u = normalize(longestOffset(positions, from));
  const across = longestOffset(positions, from, u);
  // A straight line lies in many planes: take the one that faces z most.
  if (Math.hypot(...across) <= thickness) return normalize(subtract([0, 0, 1], u.map((part) => part * u[2]) as Vector));
  const v = normalize(across);
  return Math.hypot(...longestOffset(positions, from, u, v)) <= thickness ? cross(u, v) : undefined;
}

/** NaN if a coordinate is. */
function depthAlong(points: ArrayLike<number>, [a, b, c]: Vector): number {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < points.length; i += 3) {
    const height = a * points[i] + b * points[i + 1] + c * points[i + 2];
    if (height < lowest) lowest = height;
    if (height > highest) highest = height;
    if (height !== height) return NaN;
  }
  return highest - lowest;
}

/** A few points show that data is far from flat, as most is, or else the plane to try first. */
function flatNormalOf(points: ArrayLike<number>, frame: Frame): Vector | undefined {
  const step = Math.ceil(points.length / 3 / SAMPLES);
  const sample = Array.from({ length: Math.ceil(points.length / 3 / step) }, (_, i) => vectorAt(points, i * step));
  if (step > 1) {
    const normal = obliqueNormal(framedPositions(Float64Array.from(sample.flat()), frame), FAR_FROM_FLAT);
    if (!normal || depthAlong(points, normal) <= FLAT * frame.scale) return normal;
  }
  return obliqueNormal(framedPositions(points, frame), FLAT);
}

export function placementOf(dataset: Dataset): Placement {
  return placementOfPoints(hullPoints(dataset));
}

export function placementOfPoints(points: ArrayLike<number>): Placement {
  const bounds = boundsOfPoints(points);
  if (!bounds) return { frame: { centre: [0, 0, 0], scale: 1 } };
  // Halving first keeps the size finite for any finite bounds.
  const halfSize = sizeOf(bounds.map((end) => end / 2) as Bounds);
  const frame = { centre: centreOf(bounds), scale: Math.max(...halfSize) || 1 };
  const flatAxis = AXES.findLast((axis) => halfSize[axis] <= FLAT * frame.scale);
  if (flatAxis === undefined) return { bounds, frame, flatNormal: flatNormalOf(points, frame) };
  return { bounds, frame, flatNormal: AXES.map((axis) => (axis === flatAxis ? 1 : 0)) as Vector };
}
