import { pointCount, type Dataset, type ImageGrid } from './dataset';
import { AXES, pointDimensions } from './extent';
import { withPoints } from './trees/leaf-mesh';
import type { Reals } from './value-types';
import { cornersOf, type Bounds, type Vector } from './vector';

/** Writes the position of a point to the first three places of `out`. */
export type PointReader = (id: number, out: Float64Array) => void;

export function imagePosition(image: ImageGrid, index: Vector): Vector {
  const { origin, spacing, direction } = image;
  return AXES.map((row) =>
    AXES.reduce<number>((sum, axis) => sum + direction[3 * row + axis] * spacing[axis] * index[axis], origin[row]),
  ) as Vector;
}

export function pointReader(input: Dataset): PointReader {
  const dataset = withPoints(input);
  if ('points' in dataset) {
    const { points } = dataset;
    return (id, out) => {
      for (let axis = 0; axis < 3; axis++) out[axis] = points[3 * id + axis];
    };
  }
  const [nx, ny] = pointDimensions(dataset.extent);
  if (dataset.kind === 'rectilinear') {
    const [x, y, z] = dataset.coordinates;
    return (id, out) => {
      out[0] = x[id % nx];
      out[1] = y[Math.floor(id / nx) % ny];
      out[2] = z[Math.floor(id / (nx * ny))];
    };
  }
  const { origin, spacing, direction, extent } = dataset;
  return (id, out) => {
    const u = (extent[0] + (id % nx)) * spacing[0];
    const v = (extent[2] + (Math.floor(id / nx) % ny)) * spacing[1];
    const w = (extent[4] + Math.floor(id / (nx * ny))) * spacing[2];
    for (let row = 0; row < 3; row++) {
      out[row] = origin[row] + direction[3 * row] * u + direction[3 * row + 1] * v + direction[3 * row + 2] * w;
    }
  };
}

export function explicitPoints(input: Dataset): Reals {
  const dataset = withPoints(input);
  if ('points' in dataset) return dataset.points;
  const points = new Float64Array(3 * pointCount(dataset));
  const read = pointReader(dataset);
  const position = new Float64Array(3);
  for (let id = 0; 3 * id < points.length; id++) {
    read(id, position);
    points.set(position, 3 * id);
  }
  return points;
}

/** The box around the points that are finite, if there are any. */
export function boundsOfPoints(points: ArrayLike<number>): Bounds | undefined {
  const bounds: Bounds = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i];
    const y = points[i + 1];
    const z = points[i + 2];
    if (x - x + (y - y) + (z - z) !== 0) continue;
    if (x < bounds[0]) bounds[0] = x;
    if (x > bounds[1]) bounds[1] = x;
    if (y < bounds[2]) bounds[2] = y;
    if (y > bounds[3]) bounds[3] = y;
    if (z < bounds[4]) bounds[4] = z;
    if (z > bounds[5]) bounds[5] = z;
  }
  return bounds[0] <= bounds[1] ? bounds : undefined;
}

/** As in VTK, a rectilinear grid reaches from its first coordinates to its last. */
export function boundsOf(dataset: Dataset): Bounds | undefined {
  if (dataset.kind !== 'tree' && pointCount(dataset) === 0) return undefined;
  if ('points' in dataset) return boundsOfPoints(dataset.points);
  if (dataset.kind === 'image') {
    return boundsOfPoints(cornersOf(dataset.extent).flatMap((corner) => imagePosition(dataset, corner)));
  }
  const { coordinates } = dataset.kind === 'tree' ? dataset.forest : dataset;
  return boundsOfPoints([...coordinates.map((axis) => axis[0]), ...coordinates.map((axis) => axis[axis.length - 1])]);
}
