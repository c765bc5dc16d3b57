// The datasets, with no arrays yet, whose points a probe samples.
import { CellType, polyCellType } from '../../data/cells/cell-types';
import { NO_ATTRIBUTES } from '../../data/data-array';
import { IDENTITY_DIRECTION, type ImageGrid, type Mesh, type StructuredGrid } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import { AXES, extentOfDimensions, product } from '../../data/extent';
import { idList } from '../../data/growable';
import { along, axisVector, cornersOf, cross, dot, normalize, sizeOf, subtract, vectorAt } from '../../data/vector';
import type { Bounds, Vector } from '../../data/vector';
import { formatCount } from '../../data/wording';
import { lengthOf, pathThrough } from './curves';

const NO_ARRAYS = { pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES, fieldData: [] };

const MOST_PLACES = 2 ** 24;

export function requireAffordable(count: number, parameter: string): void {
  if (count <= MOST_PLACES) return;
  const limit = formatCount(MOST_PLACES);
  throw new ParameterError(`This makes ${formatCount(count)} places, and a probe takes ${limit} at most.`, parameter);
}

/** A vertex for each point, or lines through them, leaving out those that `shown` has a 0 for. */
export function pointsOrLines(points: Float64Array, isLine: boolean, shown?: Int8Array): Mesh {
  const [offsets, connectivity] = [idList(0), idList()];
  const count = points.length / 3;
  for (let point = 0; point < count; point++) {
    if (shown?.[point] === 0) continue;
    connectivity.push(point);
    if (!isLine || point === count - 1 || shown?.[point + 1] === 0) offsets.push(connectivity.length);
  }
  const ends = offsets.finish();
  const types = new Uint8Array(ends.length - 1).map((_, cell) => {
    const size = ends[cell + 1] - ends[cell];
    return size === 1 ? CellType.Vertex : polyCellType(1, size);
  });
  return { kind: 'poly', points, cells: { types, offsets: ends, connectivity: connectivity.finish() }, ...NO_ARRAYS };
}

/** How many points make the steps along each length about equal, with `most` along the longest. */
export function evenCounts(lengths: readonly number[], most: number): number[] {
  const longest = Math.max(...lengths);
  return lengths.map((length) =>
    length > 1e-9 * longest ? Math.max(2, Math.round((length / longest) * (most - 1)) + 1) : 1,
  );
}

function swept(curve: Float64Array, vector: Vector, rows: number): StructuredGrid {
  const columns = curve.length / 3;
  requireAffordable(columns * rows, 'resolution');
  const points = new Float64Array(curve.length * rows);
  for (let row = 0, at = 0; row < rows; row++)
    for (let i = 0; i < curve.length; i++) points[at++] = curve[i] + vector[i % 3] * (row && row / (rows - 1));
  return { kind: 'structured', extent: extentOfDimensions([columns, rows, 1]), points, ...NO_ARRAYS };
}

export function sweptCurve(
  corners: readonly Vector[],
  isSpline: boolean,
  vector: Vector,
  most: number,
): StructuredGrid {
  const [columns, rows] = evenCounts([lengthOf(corners), Math.hypot(...vector)], most);
  return swept(pathThrough(corners, Math.max(2, columns), isSpline).points, vector, rows);
}

/** The rectangle around a plane's cut through a box, or around the box's shadow if it misses. */
export function planeThrough(bounds: Bounds, origin: Vector, direction: Vector, most: number): StructuredGrid {
  const normal = normalize(direction);
  const sizes = normal.map(Math.abs);
  const first = axisVector(sizes[0] >= Math.max(...sizes) ? 1 : 0);
  const u = normalize(along(first, normal, -dot(first, normal)));
  const v = cross(normal, u);
  const arms = cornersOf(bounds).map((corner) => subtract(corner, origin));
  const crossings = arms.flatMap((from, corner) =>
    AXES.flatMap((axis) => {
      const to = arms[corner | (1 << axis)];
      const [near, far] = [dot(from, normal), dot(to, normal)];
      return near * far <= 0 ? [along(from, subtract(to, from), near / (near - far) || 0)] : [];
    }),
  );
  const [[u0, u1], [v0, v1]] = [u, v].map((side) => {
    const reaches = (crossings.length > 0 ? crossings : arms).map((arm) => dot(arm, side));
    return [Math.min(...reaches), Math.max(...reaches)];
  });
  const start = along(along(origin, u, u0), v, v0);
  const [columns, rows] = evenCounts([u1 - u0, v1 - v0], most);
  const side = columns > 1 ? [start, along(start, u, u1 - u0)] : [start];
  return swept(pathThrough(side, columns).points, along([0, 0, 0], v, v1 - v0), rows);
}

/** An axis with one point has it in the middle. */
export function gridIn(bounds: Bounds, dimensions: readonly number[]): ImageGrid {
  if (dimensions.length !== 3 || !dimensions.every((count) => Number.isInteger(count) && count > 0))
    throw new ParameterError('"dimensions" must be three whole numbers of 1 or more.', 'dimensions');
  const size = sizeOf(bounds);
  const counts = vectorAt(dimensions, 0).map((count, axis) => (size[axis] > 0 ? count : 1)) as Vector;
  requireAffordable(product(counts), 'dimensions');
  const origin = AXES.map((axis) => bounds[2 * axis] + (counts[axis] > 1 ? 0 : size[axis] / 2)) as Vector;
  const spacing = AXES.map((axis) => (counts[axis] > 1 ? size[axis] / (counts[axis] - 1) : 1)) as Vector;
  const extent = extentOfDimensions(counts);
  return { kind: 'image', extent, origin, spacing, direction: IDENTITY_DIRECTION, ...NO_ARRAYS };
}
