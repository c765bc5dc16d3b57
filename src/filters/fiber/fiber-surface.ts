import { loadedArray } from '../../data/data-array';
import { pointCount, type Dataset } from '../../data/dataset';
import { idList } from '../../data/growable';
import type { Task } from '../../data/task';
import { MeshBuilder } from '../shared/mesh-builder';
import { withArray, withoutActiveScalars } from '../shared/with-array';
import { casesOf } from './cases';
import { cornerValues, type FieldPair } from './field-pair';
import { Patch, STRIDE } from './patch';
import { cellsNear } from './range-index';
import { segmentsOf, type Polygon, type Segment } from './segments';
import { SharedPoints } from './shared-points';
import { Simplices } from './simplices';

const ROUNDING = 4 * Number.EPSILON;

class FiberBuilder {
  readonly builder: MeshBuilder;
  readonly segmentNumbers = idList();
  hollowCells = 0;
  private readonly simplices: Simplices;
  private readonly points: SharedPoints;
  private readonly patch = new Patch();
  // At the points of the cell, and at its centre.
  private us = new Float64Array(0);
  private vs = new Float64Array(0);
  private cellDistances = new Float64Array(0);
  // At the corners of a simplex.
  private readonly places = new Int32Array(4);
  private readonly distances = new Float64Array(4);
  private readonly alongs = new Float64Array(4);

  constructor(
    private readonly pair: FieldPair,
    private readonly segments: readonly Segment[],
  ) {
    this.builder = new MeshBuilder(pair.dataset, false);
    this.simplices = new Simplices(pair.dataset);
    this.points = new SharedPoints(this.builder, this.simplices.reader, pointCount(pair.dataset));
  }

  addCell(cell: number): void {
    const { simplices, segments } = this;
    const { reader } = simplices;
    reader.moveTo(cell);
    if (reader.size >= this.us.length)
      [this.us, this.vs, this.cellDistances] = [0, 1, 2].map(() => new Float64Array(2 * reader.size + 1));
    const { us, vs } = this;
    cornerValues(reader, this.pair.u, us);
    cornerValues(reader, this.pair.v, vs);
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let i = 0; i < reader.size; i++) {
      if (us[i] < left) left = us[i];
      if (us[i] > right) right = us[i];
      if (vs[i] < bottom) bottom = vs[i];
      if (vs[i] > top) top = vs[i];
    }
    let isInsideOut: boolean | undefined;
    for (let i = 0; i < segments.length; i++) {
      const { u0, v0, u1, v1 } = segments[i];
      if ((u0 < left && u1 < left) || (u0 > right && u1 > right)) continue;
      if ((v0 < bottom && v1 < bottom) || (v0 > top && v1 > top) || !this.measure(segments[i])) continue;
      if (isInsideOut === undefined) {
        simplices.split();
        isInsideOut = simplices.isInsideOut();
        if (simplices.overlaps) this.hollowCells++;
      }
      for (let first = 0; first < simplices.corners.length; first += simplices.order)
        this.addSimplex(first, segments[i], isInsideOut);
    }
  }

  /** Finds the signed distances to the segment's line, up to a factor, and tells whether the line meets the cell. */
  private measure({ u0, v0, u1, v1 }: Segment): boolean {
    const { us, vs, cellDistances } = this;
    let reached = 0;
    for (let i = 0, { size } = this.simplices.reader; i <= size; i++) {
      const up = (u1 - u0) * (vs[i] - v0);
      const across = (v1 - v0) * (us[i] - u0);
      const gap = up - across;
      const distance = gap - gap !== 0 ? NaN : Math.abs(gap) <= ROUNDING * Math.abs(up) ? 0 : gap;
      cellDistances[i] = distance;
      reached |= (distance <= 0 ? 1 : 0) | (distance >= 0 ? 2 : 0);
    }
    return reached === 3;
  }

  private addSimplex(first: number, segment: Segment, isInsideOut: boolean): void {
    const { places, distances, alongs, patch, builder, points } = this;
    const { corners, order, reader } = this.simplices;
    let code = 0;
    for (let i = 0; i < order; i++) {
      const distance = (distances[i] = this.cellDistances[(places[i] = corners.items[first + i])]);
      if (distance !== distance) return;
      code = 3 * code + (distance < 0 ? 0 : distance > 0 ? 2 : 1);
    }
    const found = casesOf(order)[code];
    if (!found) return;
    const { u0, v0, u1, v1, runsAlongU } = segment;
    for (let i = 0; i < order; i++)
      alongs[i] = runsAlongU ? (this.us[places[i]] - u0) / (u1 - u0) : (this.vs[places[i]] - v0) / (v1 - v0);
    if (!patch.find(found.ends, distances, alongs)) return;
    if (found.isSide && !points.claimSide(found.ends, places, segment)) return;
    for (let i = 0, { count, vertices } = patch; i < count; i++)
      builder.addCorner(points.pointAt(vertices, STRIDE * (isInsideOut ? count - 1 - i : i), places, segment));
    builder.endSimplified(order - 2, reader.cell);
    if (builder.cellCount > this.segmentNumbers.length) this.segmentNumbers.push(segment.number);
  }
}

/** The places whose two values lie on the polygon, and how many of the cells there could not be split properly. */
export function fiberSurface(
  pair: FieldPair,
  polygon: Polygon,
  isClosed: boolean,
  task: Task,
): { surface: Dataset; hollowCells: number } {
  const segments = segmentsOf(polygon, isClosed, pair);
  const cells = cellsNear(pair, segments, task);
  const fibers = new FiberBuilder(pair, segments);
  for (let i = 0; i < cells.length; i++) {
    if ((i & 0x3ff) === 0) task.report('Following fibers', i / cells.length);
    fibers.addCell(cells[i]);
  }
  const numbers = loadedArray('segment', 'Int32', 1, fibers.segmentNumbers.finish());
  const mesh = fibers.builder.finish('poly');
  const surface = withArray({ ...mesh, pointData: withoutActiveScalars(mesh.pointData) }, 'cell', numbers);
  return { surface, hollowCells: fibers.hollowCells };
}
