import { pointReader } from '../../data/coordinates';
import { pointCount, type Block } from '../../data/dataset';
import { AXES } from '../../data/extent';
import { centreOf, sizeOf, subtract, type Bounds, type Vector } from '../../data/vector';
import { roundestBetween, roundMiddle, roundSize } from '../shared/round-numbers';

const SAMPLES = 500;

/** Against the first axis along which the data is not flat. */
export function suggestNormal(bounds: Bounds): Vector {
  const size = sizeOf(bounds);
  const across = size.findIndex((length) => length > 1e-6 * Math.max(...size));
  return AXES.map((axis) => (axis === Math.max(0, across) ? -1 : 0)) as Vector;
}

/** A box over the upper half of each axis and a little beyond, which cuts out or cuts away a corner. */
export function suggestBox(bounds: Bounds): Bounds {
  const longest = Math.max(...sizeOf(bounds)) || 1;
  return AXES.flatMap((axis) => {
    const [low, high] = [bounds[2 * axis], bounds[2 * axis + 1]];
    const margin = (high - low || longest) / 4;
    return [high > low ? roundMiddle(low, high) : roundMiddle(low - margin, low), roundMiddle(high, high + margin)];
  }) as Bounds;
}

function samplePoints({ dataset }: Block): Vector[] {
  const count = pointCount(dataset);
  if (count === 0) return [];
  const [read, position] = [pointReader(dataset), new Float64Array(3)];
  return Array.from({ length: Math.min(count, SAMPLES) }, (_, i) => {
    read(Math.floor((i * count) / Math.min(count, SAMPLES)), position);
    return [position[0], position[1], position[2]];
  });
}

/** A sphere in the middle of the data, or where the middle is hollow, round the point that is nearest to it. */
export function suggestSphere(input: readonly Block[], bounds: Bounds): { center: Vector; radius: number } {
  const [center, radius] = [centreOf(bounds), roundSize(0.35 * Math.max(...sizeOf(bounds)))];
  const distance = (point: Vector): number => Math.hypot(...subtract(point, center));
  const points = input.flatMap(samplePoints).filter((point) => point.every(Number.isFinite));
  const nearest = points.reduce(
    (best, point) => (distance(point) < distance(best) ? point : best),
    points[0] ?? center,
  );
  if (distance(nearest) < 0.9 * radius) return { center, radius };
  return { center: nearest.map((at) => roundestBetween(at - radius / 20, at + radius / 20)) as Vector, radius };
}
