import { arrayNamed, type DataArray, type Ids, type Parts } from '../../data/data-array';
import type { Dataset } from '../../data/dataset';
import { allocate, type Values } from '../../data/value-types';
import { BLOCK_ARRAY, FILE_CELL_ARRAY } from '../../data/viewer-arrays';
import { onNodes } from '../../filters/shared/with-array';

/** Its values are cheaper to make again than to keep: that of tuple i is `first + step * i`. */
function madeArray(name: string, tuples: number, first: number, step: number): DataArray {
  const type = first + step * tuples > 2 ** 31 ? 'Float64' : 'Int32';
  const make = (count: number, ids?: Ids): Promise<Values> => {
    const values = allocate(type, count) as Ids;
    for (let i = 0; i < count; i++) values[i] = first + step * (ids ? ids[i] : i);
    return Promise.resolve(values);
  };
  const parts: Parts = { gather: (ids) => make(ids.length, ids) };
  return { name, type, components: 1, tuples, load: Object.assign(() => make(tuples), { parts }) };
}

export function cellIds(count: number, name = FILE_CELL_ARRAY): DataArray {
  return madeArray(name, count, 0, 1);
}

export function blockNumbers(count: number, block: number): DataArray {
  return madeArray(BLOCK_ARRAY, count, block, 0);
}

/** An array that the dataset has already stays, so that a step's result still tells where its cells came from. */
export function withCellArrays(dataset: Dataset, added: readonly DataArray[]): Dataset {
  const { cellData } = dataset;
  const lacking = added.filter(({ name }) => !arrayNamed(cellData, name));
  const extended = { ...dataset, cellData: { ...cellData, arrays: [...cellData.arrays, ...lacking] } };
  if (extended.kind !== 'tree') return extended;
  const arrays = [...extended.nodeData.arrays, ...lacking.map((array) => onNodes(extended, array))];
  return { ...extended, nodeData: { ...extended.nodeData, arrays } };
}
