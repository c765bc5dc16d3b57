import { isMesh, type Mesh, type StructuredGrid } from '../../data/dataset';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import { unlessDeclined } from '../../formats/fast/parts';
import { cellsReaching, cellsWithBits } from '../shared/cell-search';
import { hasCurvedType } from '../shared/derived-mesh';
import { markPoints, measureDistances } from '../shared/point-batches';
import { sideOf, WITHIN } from '../shared/point-sides';
import { cellsInRuns, runRangesOf } from '../shared/run-index';
import type { Distances, Plane } from './plane-distances';

/** Doubles get room for the few operations that produced them. */
export function precisionOf(coordinates: Reals): number {
  return coordinates instanceof Float32Array ? 2 ** -24 : 2 ** -50;
}

/** A box's corner is measured just as a point is. Rounding keeps the order of numbers, so no run is missed. */
function runsNear(boxes: Float64Array, { origin: [x, y, z], normal: [a, b, c] }: Plane, margin: number): Int32Array {
  const [i, j, k] = [+(a < 0), 2 + +(b < 0), 4 + +(c < 0)];
  const runs = idList();
  for (let at = 0, run = 0; at < boxes.length; at += 6, run++) {
    const least = (boxes[at + i] - x) * a + (boxes[at + j] - y) * b + (boxes[at + k] - z) * c;
    const most = (boxes[at + (i ^ 1)] - x) * a + (boxes[at + (j ^ 1)] - y) * b + (boxes[at + (k ^ 1)] - z) * c;
    if (!(least > margin || most < -margin)) runs.push(run);
  }
  return runs.finish();
}

/** For points that are listed. A distance is quicker to work out again than to store. */
export class ListedDistances implements Distances {
  readonly lowest: number;
  readonly highest: number;
  readonly rounding: number;
  private readonly points: Reals;
  /** The plane's origin, then its normal. */
  private readonly terms: Float64Array;

  constructor(
    private readonly dataset: Mesh | StructuredGrid,
    readonly plane: Plane,
  ) {
    this.points = dataset.points;
    this.terms = Float64Array.of(...plane.origin, ...plane.normal);
    const [lowest, highest, magnitude] = unlessDeclined(() => measureDistances(this.points, plane)) ?? this.measure();
    this.lowest = lowest;
    this.highest = highest;
    this.rounding = magnitude * precisionOf(this.points);
  }

  at(point: number): number {
    const { points, terms } = this;
    const at = 3 * point;
    return (
      (points[at] - terms[0]) * terms[3] +
      (points[at + 1] - terms[1]) * terms[4] +
      (points[at + 2] - terms[2]) * terms[5]
    );
  }

  cellsNear(margin: number, task: Task): Int32Array {
    const { dataset } = this;
    const count = this.points.length / 3;
    if (isMesh(dataset) && hasCurvedType(dataset.cells)) {
      const distances = new Float64Array(count).map((_, point) => this.at(point));
      return cellsReaching(dataset, distances, -margin, margin, task);
    }
    const sides =
      unlessDeclined(() => markPoints({ values: this.points, plane: this.plane }, -margin, margin)) ??
      new Uint8Array(count).map((_, point) => sideOf(this.at(point), -margin, margin));
    const boxes = isMesh(dataset) && runRangesOf(dataset.cells, this.points, 3, task);
    if (boxes) return cellsInRuns(dataset.cells, runsNear(boxes, this.plane, margin), sides, task);
    return cellsWithBits(dataset, sides, WITHIN, task);
  }

  /** As `measureDistances`. */
  private measure(): number[] {
    const { points } = this;
    const [a, b, c] = this.plane.normal;
    let [lowest, highest, magnitude] = [Infinity, -Infinity, 0];
    for (let at = 0; at < points.length; at += 3) {
      const distance = this.at(at / 3);
      const size = Math.abs(points[at] * a) + Math.abs(points[at + 1] * b) + Math.abs(points[at + 2] * c);
      if (size > magnitude && size < Infinity) magnitude = size;
      if (distance < lowest && distance > -Infinity) lowest = distance;
      if (distance > highest && distance < Infinity) highest = distance;
    }
    return [lowest, highest, magnitude];
  }
}
