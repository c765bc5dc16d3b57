import { isMesh, type Mesh, type StructuredGrid } from '../../data/dataset';
import type { Task } from '../../data/task';
import { sizeOf, type Bounds } from '../../data/vector';
import { hasCurvedCells } from '../shared/curved-cells';
import type { BoxVisitor } from './box-tree';
import { BULGE, CellIndex } from './cell-index';
import { CellWeigher, type Curvature } from './cell-weigher';
import { cellsAlong } from './cells-along';
import { Hit, SINGLE_ROUNDING, SLACK, widened, type Locator } from './hit';

/** A vertex has no size of its own, so it reaches this share of its dataset's diagonal. */
const VERTEX_SLACK = 1e-7;

/** By points, so that a step which only adds an array keeps the index of its input. */
const indexes = new WeakMap<object, { readonly topology: object; readonly index: CellIndex }>();

/** Finds cells with explicit points through a k-d tree, which is made when a place first falls within their box. */
export class MeshLocator implements Locator, BoxVisitor {
  readonly box: Bounds;
  reach = 0;
  private index?: CellIndex;
  private readonly weigher: CellWeigher;
  private readonly rounding: number;
  private readonly vertexSlack: number;
  private readonly trial = new Hit();
  private best = this.trial;
  private place: Float64Array = new Float64Array(3);
  private tolerance = 0;
  private wantsNearest = false;
  private hasSkipped = false;

  constructor(
    private readonly dataset: Mesh | StructuredGrid,
    private readonly bounds: Bounds,
    private readonly hidden: Uint8Array | undefined,
    private readonly curvature: Curvature,
  ) {
    const diagonal = Math.hypot(...sizeOf(bounds));
    const precision = dataset.points instanceof Float32Array ? SINGLE_ROUNDING : 4 * Number.EPSILON;
    this.rounding = precision * Math.max(...bounds.map(Math.abs));
    this.vertexSlack = VERTEX_SLACK * diagonal;
    this.box = widened(bounds, (hasCurvedCells(dataset) ? BULGE : SLACK) * diagonal + this.rounding);
    this.weigher = new CellWeigher(dataset, curvature);
  }

  narrowed(places: ArrayLike<number>, tolerance: number, task: Task): Locator {
    const { dataset, bounds, rounding } = this;
    const diagonal = Math.hypot(...sizeOf(bounds));
    const cells = cellsAlong(dataset, diagonal, places, tolerance + 2 * (SLACK * diagonal + rounding), task);
    if (!cells) return this;
    const locator = new MeshLocator(dataset, bounds, this.hidden, this.curvature);
    locator.index = new CellIndex(dataset, bounds, rounding, task, cells);
    return locator;
  }

  locate(place: Float64Array, tolerance: number, guess: number, hit: Hit, task: Task): void {
    const index = (this.index ??= this.findIndex(task));
    this.place = place;
    this.tolerance = tolerance;
    this.best = hit;
    hit.cell = -1;
    this.reach = 0;
    this.wantsNearest = this.hasSkipped = false;
    if (guess >= 0 && !index.parts) this.visit(guess);
    // Most places are inside a cell, and that is quicker to test than how far outside they are.
    if (this.reach >= 0) index.search(place, this);
    if (this.reach < 0 || (!this.hasSkipped && (hit.isFound ? hit.isNear : tolerance === 0))) return;
    this.wantsNearest = true;
    this.reach = !hit.isFound ? tolerance * index.scale : hit.isNear ? 0 : hit.distance * index.scale;
    index.search(place, this);
  }

  visit(item: number): void {
    const { trial, best } = this;
    const { parts, dimension, scale } = this.index!;
    const cell = parts ? parts.cells[item] : item;
    if (this.hidden?.[cell]) return;
    if (!this.weigher.weigh(cell, parts ? parts.numbers[item] : 0, this.place, this.wantsNearest, trial)) {
      this.hasSkipped = true;
      return;
    }
    const slack = this.rounding + (trial.size > 0 ? SLACK * trial.size : this.vertexSlack);
    if (!trial.measure(slack, this.tolerance) || !trial.beats(best)) return;
    best.copy(trial);
    if (best.isExact && best.dimension === dimension) this.reach = -1;
    else this.reach = Math.min(this.reach, best.isNear ? 0 : best.distance * scale);
  }

  private findIndex(task: Task): CellIndex {
    const { dataset } = this;
    const topology = isMesh(dataset) ? dataset.cells : dataset.extent;
    const known = indexes.get(dataset.points);
    if (known?.topology === topology) return known.index;
    const index = new CellIndex(dataset, this.bounds, this.rounding, task);
    indexes.set(dataset.points, { topology, index });
    return index;
  }
}
