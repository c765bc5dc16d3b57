import { isMesh, type Mesh, type StructuredGrid } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Reals } from '../../data/value-types';
import { unlessDeclined } from '../../formats/fast/parts';
import { cellsReaching, cellsWithBits } from '../shared/cell-search';
import { hasCurvedType } from '../shared/derived-mesh';
import { markPoints, measureDistances } from '../shared/point-batches';
import { WITHIN } from '../shared/point-sides';
import { cellsInRuns, runIndexOf } from '../shared/run-index';
import type { Distances, Plane } from './plane-distances';
import { PlaneGauge } from './plane-gauge';
import { boxesOf } from './point-boxes';

/** Doubles get room for the few operations that produced them. */
export function precisionOf(coordinates: Reals): number {
  return coordinates instanceof Float32Array ? 2 ** -24 : 2 ** -50;
}

/** For points that are listed. A distance is quicker to work out again than to store. */
export class ListedDistances implements Distances {
  readonly lowest: number;
  readonly highest: number;
  readonly rounding: number;
  private readonly gauge: PlaneGauge;
  private readonly boxes?: Float64Array;

  constructor(
    private readonly dataset: Mesh | StructuredGrid,
    readonly plane: Plane,
  ) {
    const { points } = dataset;
    this.gauge = new PlaneGauge(points, plane);
    this.boxes = boxesOf(points);
    const [lowest, highest, magnitude] = this.boxes
      ? this.gauge.measureByBoxes(this.boxes)
      : (unlessDeclined(() => measureDistances(points, plane)) ?? this.gauge.measureAll());
    this.lowest = lowest;
    this.highest = highest;
    this.rounding = magnitude * precisionOf(points);
  }

  at(point: number): number {
    return this.gauge.at(point);
  }

  cellsNear(margin: number, task: Task): Int32Array {
    const { dataset, gauge } = this;
    if (isMesh(dataset) && hasCurvedType(dataset.cells)) {
      const distances = new Float64Array(dataset.points.length / 3).map((_, point) => gauge.at(point));
      return cellsReaching(dataset, distances, -margin, margin, task);
    }
    const sides = this.sides(margin);
    const index = isMesh(dataset) && runIndexOf(dataset.cells, dataset.points, 3, task);
    if (!index) return cellsWithBits(dataset, sides, WITHIN, task);
    const runs = index.runs((boxes, first, end, found) => gauge.findBoxes(boxes, first, end, margin, found));
    return cellsInRuns(dataset.cells, runs, sides, task);
  }

  private sides(margin: number): Uint8Array {
    const { dataset, plane, boxes } = this;
    const quick = !boxes && unlessDeclined(() => markPoints({ values: dataset.points, plane }, -margin, margin));
    return quick || this.gauge.sides(margin, boxes);
  }
}
