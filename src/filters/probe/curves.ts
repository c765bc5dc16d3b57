import { along, subtract, type Vector } from '../../data/vector';

/** Samples along a curve. */
export interface Path {
  readonly points: Float64Array;
  /** Of each from the start, along the curve. */
  readonly distances: Float64Array;
}

/** A spline is measured along about this many straight parts. */
const FINE_PARTS = 8192;

function distancesOf(corners: readonly Vector[]): number[] {
  let sum = 0;
  return corners.map((corner, i) => (sum += i && Math.hypot(...subtract(corner, corners[i - 1]))));
}

export function lengthOf(corners: readonly Vector[]): number {
  return distancesOf(corners).at(-1) ?? 0;
}

function withoutRepeats(corners: readonly Vector[]): Vector[] {
  return corners.filter((corner, i) => i === 0 || corner.some((value, axis) => value !== corners[i - 1][axis]));
}

/** About evenly spaced, with a sample on every corner, so there may be more than `count`. */
function straightPath(corners: readonly Vector[], count: number): Path {
  const reaches = distancesOf(corners);
  const [points, distances] = [[...corners[0]], [0]];
  for (let i = 1; i < corners.length; i++) {
    const steps = Math.max(1, Math.round((reaches[i] / reaches.at(-1)!) * (count - 1)) - distances.length + 1) || 1;
    const side = subtract(corners[i], corners[i - 1]);
    for (let step = 1; step <= steps; step++) {
      points.push(...(step === steps ? corners[i] : along(corners[i - 1], side, step / steps)));
      distances.push(reaches[i - 1] + (reaches[i] - reaches[i - 1]) * (step / steps));
    }
  }
  return { points: Float64Array.from(points), distances: Float64Array.from(distances) };
}

/** The natural cubic spline whose knots lie as far apart as its corners. It runs from 0 to their number less one. */
function splineThrough(corners: readonly Vector[]): (position: number) => Vector {
  const widths = corners.slice(1).map((corner, i) => Math.hypot(...subtract(corner, corners[i])));
  const slope = (i: number): Vector => along([0, 0, 0], subtract(corners[i + 1], corners[i]), 1 / widths[i]);
  const bends = corners.map((): Vector => [0, 0, 0]);
  const ratios = [0];
  for (let i = 1; i < widths.length; i++) {
    const pivot = 2 * (widths[i - 1] + widths[i]) - widths[i - 1] * ratios[i - 1];
    ratios[i] = widths[i] / pivot;
    bends[i] = along([0, 0, 0], along(subtract(slope(i), slope(i - 1)), bends[i - 1], -widths[i - 1]), 1 / pivot);
  }
  for (let i = widths.length - 1; i > 0; i--) bends[i] = along(bends[i], bends[i + 1], -ratios[i]);
  return (position) => {
    const i = Math.min(widths.length - 1, Math.floor(position));
    const [t, rest, square] = [position - i, 1 - position + i, widths[i] ** 2];
    const straight = along(corners[i], subtract(corners[i + 1], corners[i]), t);
    return along(along(straight, bends[i], (rest ** 3 - rest) * square), bends[i + 1], (t ** 3 - t) * square);
  };
}

function splinePath(corners: readonly Vector[], count: number): Path {
  const spline = splineThrough(corners);
  const parts = Math.ceil(FINE_PARTS / corners.length) + 8;
  const reaches = distancesOf(Array.from({ length: parts * (corners.length - 1) + 1 }, (_, i) => spline(i / parts)));
  const distances = Float64Array.from({ length: count }, (_, i) => reaches.at(-1)! * (i / (count - 1)));
  const points = new Float64Array(3 * count);
  for (let i = 0, part = 0; i < count; i++) {
    while (part < reaches.length - 2 && reaches[part + 1] < distances[i]) part++;
    const fraction = (distances[i] - reaches[part]) / (reaches[part + 1] - reaches[part]) || 0;
    points.set(spline((part + fraction) / parts), 3 * i);
  }
  return { points, distances };
}

/** `count` samples, two or more, along the lines or the spline through at least one corner. */
export function pathThrough(corners: readonly Vector[], count: number, isSpline = false): Path {
  const distinct = withoutRepeats(corners);
  return isSpline && distinct.length > 2 ? splinePath(distinct, count) : straightPath(distinct, count);
}
