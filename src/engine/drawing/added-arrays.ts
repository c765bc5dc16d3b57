import { arrayNamed, type DataArray } from '../../data/data-array';
import type { Dataset } from '../../data/dataset';
import type { Values } from '../../data/value-types';
import { BLOCK_ARRAY, FILE_CELL_ARRAY } from '../../data/viewer-arrays';

/** Its values are cheaper to make again than to keep. */
function madeArray(name: string, tuples: number, make: () => Values): DataArray {
  return { name, type: 'Int32', components: 1, tuples, load: () => Promise.resolve(make()) };
}

export function cellIds(count: number): DataArray {
  return madeArray(FILE_CELL_ARRAY, count, () => new Int32Array(count).map((_, id) => id));
}

export function blockNumbers(count: number, block: number): DataArray {
  return madeArray(BLOCK_ARRAY, count, () => new Int32Array(count).fill(block));
}

/** An array that the dataset has already stays, so that a step's result still tells where its cells came from. */
export function withCellArrays(dataset: Dataset, added: readonly DataArray[]): Dataset {
  const { cellData } = dataset;
  const arrays = [...cellData.arrays, ...added.filter(({ name }) => !arrayNamed(cellData, name))];
  return { ...dataset, cellData: { ...cellData, arrays } };
}
