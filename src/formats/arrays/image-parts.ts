import type { Ids, Parts } from '../../data/data-array';
import { product } from '../../data/extent';
import type { ValueType } from '../../data/value-types';
import { forEachPart, type Payload } from '../payloads/payload';
import { gatherStored, isRandomAccess } from '../stored-parts';
import type { Arrangement } from './arrangement';

/** Where each value of some tuples of an image lies in storage: the inverse of `scatter`. */
function storedPlaces(ids: Ids, { axes, components }: Arrangement): Float64Array {
  const places = new Float64Array(ids.length * components);
  let stride = 1;
  for (const { size, step } of axes) {
    for (let i = 0, at = 0; i < ids.length; i++) {
      for (let value = ids[i] * components, end = value + components; value < end; value++) {
        const index = Math.floor(value / step);
        places[at++] += (index - Math.floor(index / size) * size) * stride;
      }
    }
    stride *= size;
  }
  return places;
}

/** Reads parts of an N-way array as the image that it lies on has them. */
export function partsOf(payload: Payload, type: ValueType, arrangement: Arrangement): Parts | undefined {
  if (!isRandomAccess(payload, type)) return undefined;
  const { axes, components, dimensions } = arrangement;
  const isInOrder = axes.every(({ step }, i) => step === (i > 0 ? axes[i - 1].step * axes[i - 1].size : 1));
  return {
    gather: (ids, task) =>
      isInOrder
        ? gatherStored(payload, type, ids, components, task)
        : gatherStored(payload, type, storedPlaces(ids, arrangement), 1, task),
    scan: (visit, task) => forEachPart(payload, product(dimensions) * components, task, visit),
  };
}
