import type { Task } from '../../data/task';
import type { Bounds } from '../../data/vector';

/** A place this share of a cell's diagonal outside the cell still lies in it, as in vtkProbeFilter. */
export const SLACK = 1e-3;
/** A distance this share of a cell's diagonal is the noise of arithmetic. */
export const NOISE = 1e-12;
/** How far a coordinate of single precision may be from the one that was meant, as a share of itself. */
export const SINGLE_ROUNDING = 2 ** -23;

/** The place in a cell that is nearest to the one asked for. Searches write over it, and so allocate nothing. */
export class Hit {
  block = -1;
  cell = -1;
  dimension = 0;
  /** The diagonal of the cell's box. */
  size = 0;
  distance = Infinity;
  /** It is within the cell's own slack, so it needed no tolerance. */
  isNear = false;
  /** From the place asked for to the one found. */
  readonly offset = new Float64Array(3);
  /** Of a cell of two dimensions, of any length. */
  readonly normal = new Float64Array(3);
  /** How many points have a weight. */
  count = 0;
  ids = new Int32Array(32);
  weights = new Float64Array(32);

  get isFound(): boolean {
    return this.cell >= 0;
  }

  /** No cell of its dimension can be better. */
  get isExact(): boolean {
    return this.cell >= 0 && this.distance <= NOISE * this.size;
  }

  resize(count: number): void {
    this.count = count;
    if (count <= this.ids.length) return;
    this.ids = new Int32Array(2 * count);
    this.weights = new Float64Array(2 * count);
  }

  /** Takes the distance from the offset, and tells whether the place counts as being in the cell. */
  measure(slack: number, tolerance: number): boolean {
    const { offset } = this;
    this.distance = Math.sqrt(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2]);
    this.isNear = this.distance <= slack;
    return this.isNear || this.distance <= tolerance;
  }

  /** A solid goes before the faces that lie on it. Otherwise the nearer wins, and of two as near, the earlier. */
  beats(other: Hit): boolean {
    if (other.cell < 0) return true;
    if (this.isNear !== other.isNear) return this.isNear;
    if (this.isNear && this.dimension !== other.dimension) return this.dimension > other.dimension;
    return this.distance < other.distance - NOISE * other.size;
  }

  copy(from: Hit): void {
    this.block = from.block;
    this.cell = from.cell;
    this.dimension = from.dimension;
    this.size = from.size;
    this.distance = from.distance;
    this.isNear = from.isNear;
    for (let axis = 0; axis < 3; axis++) {
      this.offset[axis] = from.offset[axis];
      this.normal[axis] = from.normal[axis];
    }
    this.resize(from.count);
    for (let i = 0; i < from.count; i++) {
      this.ids[i] = from.ids[i];
      this.weights[i] = from.weights[i];
    }
  }
}

/** Finds the cells of one dataset. */
export interface Locator {
  /** Nothing outside this box is found without a tolerance. */
  readonly box: Bounds;
  /** One that is quicker to set up, and finds nothing but these places. */
  narrowed?(places: ArrayLike<number>, tolerance: number, task: Task): Locator;
  /** Fills `hit`, whose cell is -1 if there is none. The cell `guess` is tried first, unless it is -1. */
  locate(place: Float64Array, tolerance: number, guess: number, hit: Hit, task: Task): void;
}

export function widened(bounds: Bounds, margin: number): Bounds {
  return bounds.map((end, i) => (i % 2 ? end + margin : end - margin)) as Bounds;
}
