import type { DataArray } from '../../data/data-array';
import type { Block, PointDataset } from '../../data/dataset';
import { AXES } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { dot, sizeOf, type Bounds } from '../../data/vector';
import { CellFinder } from '../locator/cell-finder';
import { cellArrayOnPoints } from '../shared/cell-to-point';
import { loadNumbers, requireArray } from '../shared/named-arrays';

export const VECTORS = { components: [2, 3] } as const;

/** By the array on the cells, so that moving the seeds does not average it again. */
const averages = new WeakMap<DataArray, { readonly source: PointDataset; readonly dataset: PointDataset }>();

/** A dataset with the named vectors on its points, where they give a flow without jumps. */
export function withPointVectors(dataset: PointDataset, name: string): PointDataset {
  const { on, array } = requireArray(dataset, name, 'array', VECTORS);
  if (on === 'point') return dataset;
  if (averages.get(array)?.source !== dataset) {
    const others = dataset.pointData.arrays.filter((other) => other.name !== name);
    const pointData = { ...dataset.pointData, arrays: [...others, cellArrayOnPoints(dataset, array)] };
    averages.set(array, { source: dataset, dataset: { ...dataset, pointData } });
  }
  return averages.get(array)!.dataset;
}

/** The direction and speed of a vector array, anywhere in several blocks. On a surface, of its part along that. */
export class Flow {
  /** Where the last look was, moved onto the data. */
  readonly place = new Float64Array(3);
  /** How far it was past the data's edge. A line that forgot this would slide along the edge, and never leave. */
  readonly overrun = new Float64Array(3);
  /** Of unit length. */
  readonly direction = new Float64Array(3);
  speed = 0;

  private constructor(
    readonly finder: CellFinder,
    private readonly vectors: readonly { values: Numbers; components: number }[],
    /** The axes that two components run along. */
    private readonly plane: readonly number[],
  ) {}

  static async create(blocks: readonly Block[], name: string, bounds: Bounds, task: Task): Promise<Flow> {
    const vectors = [];
    for (const { dataset } of blocks) {
      const { array } = requireArray(dataset, name, 'array', VECTORS);
      vectors.push({ values: await loadNumbers(array, task), components: array.components });
    }
    const wide = AXES.filter((axis) => sizeOf(bounds)[axis] > 0);
    return new Flow(await CellFinder.create(blocks, task), vectors, wide.length === 2 ? wide : [0, 1]);
  }

  /** Looks at the nearest place within `tolerance`, and tells whether there is one. */
  lookNear(x: number, y: number, z: number, tolerance: number): boolean {
    const { finder, place, direction, plane } = this;
    if (!finder.find(x, y, z, tolerance)) return false;
    const { block, count, ids, weights, offset, normal, dimension } = finder.hit;
    if (dimension < 2 || (dimension === 2 && !(dot(normal, normal) > 0))) return false;
    const { values, components } = this.vectors[block];
    const height = dimension === 2 ? dot(offset, normal) / dot(normal, normal) : 0;
    for (let axis = 0; axis < 3; axis++) {
      place[axis] = (axis === 0 ? x : axis === 1 ? y : z) + offset[axis];
      this.overrun[axis] = height * normal[axis] - offset[axis];
      direction[axis] = 0;
    }
    for (let c = 0; c < components; c++) {
      let sum = 0;
      for (let i = 0; i < count; i++) if (weights[i] !== 0) sum += weights[i] * values[ids[i] * components + c];
      direction[components === 2 ? plane[c] : c] = sum;
    }
    if (dimension === 2) {
      const whole = dot(direction, direction);
      const across = dot(direction, normal) / dot(normal, normal);
      for (let axis = 0; axis < 3; axis++) direction[axis] -= across * normal[axis];
      // What rounding leaves of a vector along the normal has no direction.
      if (dot(direction, direction) < 1e-24 * whole) direction.fill(0);
    }
    this.speed = Math.sqrt(dot(direction, direction));
    for (let axis = 0; axis < 3; axis++) direction[axis] /= this.speed;
    return true;
  }

  /** Looks at a place that a straight `step` has led to, which has lifted it off a bent surface. */
  lookAfter(x: number, y: number, z: number, step: number): boolean {
    return this.lookNear(x, y, z, step) && (this.finder.hit.isNear || this.isAboveSurface);
  }

  /** The last look was from above a surface, and not from past its rim. */
  get isAboveSurface(): boolean {
    const { dimension, offset, normal, distance } = this.finder.hit;
    return dimension === 2 && 2 * dot(offset, normal) ** 2 > distance ** 2 * dot(normal, normal);
  }

  get isMoving(): boolean {
    return this.speed > 0 && this.speed < Infinity;
  }
}
