import { cellCount, type Mesh, type StructuredGrid } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import { axisVector, cross, dot, normalize, subtract, vectorAt, type Vector } from '../../data/vector';
import { cellsWithBits } from '../shared/cell-search';
import { BATCH } from '../shared/corner-bits';
import { hasCurvedCells } from '../shared/curved-cells';
import { sideOf, WITHIN } from '../shared/point-sides';

/** A smaller mesh is indexed whole in no time. */
const FEWEST_CELLS = 50_000;
/** More places seldom lie along a line. */
const MOST_PLACES = 100_000;
/** A box thicker than this share of the data would hold much of it. */
const THICKEST = 0.05;

/** The first runs from the first place to the last. */
function axesAlong(places: readonly Vector[]): Vector[] {
  const span = subtract(places.at(-1)!, places[0]);
  const along = Math.hypot(...span) > 0 ? normalize(span) : axisVector(0);
  const sizes = along.map(Math.abs);
  const across = normalize(cross(along, axisVector(sizes.indexOf(Math.min(...sizes)))));
  return [along, across, cross(along, across)];
}

/** `slab` has an origin, a direction, and the ends of a range along it. */
function markSlab(points: Reals, slab: Float64Array, shift: number, first: number, bits: Uint8Array): void {
  const [x, y, z, a, b, c, low, high] = slab;
  for (let point = first, at = 3 * first, end = Math.min(bits.length, first + BATCH); point < end; point++, at += 3)
    bits[point] |=
      sideOf((points[at] - x) * a + (points[at + 1] - y) * b + (points[at + 2] - z) * c, low, high) << shift;
}

/** The cells of a large mesh that may come within `margin` of places, if those lie about on a line. */
export function cellsAlong(
  dataset: Mesh | StructuredGrid,
  diagonal: number,
  coordinates: ArrayLike<number>,
  margin: number,
  task: Task,
): Int32Array | undefined {
  const count = coordinates.length / 3;
  if (cellCount(dataset) < FEWEST_CELLS || count === 0 || count > MOST_PLACES) return undefined;
  const places = Array.from({ length: count }, (_, place) => vectorAt(coordinates, place));
  const slabs = axesAlong(places).map((axis) => {
    const depths = Float64Array.from(places, (place) => dot(subtract(place, places[0]), axis)).sort();
    return Float64Array.of(...places[0], ...axis, depths[0] - margin, depths[count - 1] + margin);
  });
  const isThin = slabs.slice(1).every((slab) => slab[7] - slab[6] <= THICKEST * diagonal);
  const { points } = dataset;
  if (!isThin || hasCurvedCells(dataset)) return undefined;
  const bits = new Uint8Array(points.length / 3);
  for (let first = 0; first < bits.length; first += BATCH)
    for (const [axis, slab] of slabs.entries()) markSlab(points, slab, 2 * axis, first, bits);
  return cellsWithBits(dataset, bits, WITHIN | (WITHIN << 2) | (WITHIN << 4), task);
}
