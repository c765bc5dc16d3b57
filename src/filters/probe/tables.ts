import { loadedArray, withUniqueNames, type DataArray } from '../../data/data-array';
import { once } from '../../data/task';
import { allocate, isRealType, type Reals } from '../../data/value-types';
import type { ResultTable } from '../filter';
import { loadNumbers } from '../shared/named-arrays';
import { maskArray } from './sampled-arrays';

/** A column with NaN in the rows that are not valid, so that its plot has gaps there. Integers become doubles. */
export function withGaps(array: DataArray, valid: Int8Array): DataArray {
  if (array.type === 'String' || !valid.includes(0)) return array;
  const { components, tuples } = array;
  const type = isRealType(array.type) ? array.type : 'Float64';
  const load = once(async (task) => {
    const values = allocate(type, tuples * components) as Reals;
    values.set(await loadNumbers(array, task));
    for (let row = 0; row < tuples; row++) if (!valid[row]) values.fill(NaN, row * components, (row + 1) * components);
    return values;
  });
  return { ...array, type, load };
}

/** A row for each place. It is a plot if it has a column to run `along`. */
export function placesTable(
  name: string,
  points: Float64Array,
  arrays: readonly DataArray[],
  valid: Int8Array,
  along?: DataArray,
): ResultTable {
  const position = { ...loadedArray('position', 'Float64', 3, points), componentNames: ['x', 'y', 'z'] };
  const columns = withUniqueNames([...(along ? [along] : []), position, ...arrays, maskArray(valid)]);
  return { name, columns, ...(along && { plotAlong: along.name }) };
}
