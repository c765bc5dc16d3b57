import { tuplesOf } from '../../data/array-parts';
import { hasCellsAbove } from '../../data/cells/cell-dimensions';
import type { DataArray } from '../../data/data-array';
import { cellCount, isMesh, pointCount, type Dataset } from '../../data/dataset';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import type { Values } from '../../data/value-types';
import { BLOCK_ARRAY, FILE_CELL_ARRAY } from '../../data/viewer-arrays';
import { attributesOn } from '../../filters/shared/named-arrays';
import type { Item } from '../../inspect-protocol';
import type { Scene } from '../drawing/scene';

/** Its points are drawn as vertex cells that it does not have. */
export function isBarePoints(dataset: Dataset): boolean {
  return isMesh(dataset) && !hasCellsAbove(dataset, -1);
}

/** A block with its own cells, and the arrays that the viewer adds to them. */
export function blockOf({ drawables }: Scene, block: number): Dataset {
  const drawable = drawables.at(block);
  if (!drawable) throw new LensError(`There is no block ${block} here.`);
  return isBarePoints(drawable.dataset) ? drawable.dataset : drawable.drawn;
}

export function countOn(dataset: Dataset, on: Item['on']): number {
  return on === 'point' ? pointCount(dataset) : cellCount(dataset);
}

/** Without those that only say where a cell came from. */
export function listedArrays(dataset: Dataset, on: Item['on']): DataArray[] {
  return attributesOn(dataset, on).arrays.filter(({ name }) => name !== FILE_CELL_ARRAY && name !== BLOCK_ARRAY);
}

/** A large array is not loaded for this. */
export function tupleAt(array: DataArray, id: number, task: Task): Promise<Values> {
  return tuplesOf(array, Float64Array.of(id), task);
}

export function hasSinglePoints(dataset: Dataset): boolean {
  if (dataset.kind === 'rectilinear') return dataset.coordinates.every((axis) => axis instanceof Float32Array);
  return 'points' in dataset && dataset.points instanceof Float32Array;
}
