import { CellReader } from '../../data/cells/cell-reader';
import { CellType, cellTypeName } from '../../data/cells/cell-types';
import { arrayNamed, type DataArray } from '../../data/data-array';
import type { Dataset, Grid } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { exactText } from '../../data/exact-text';
import { AXES, cellDimensions, pointDimensions } from '../../data/extent';
import type { Task } from '../../data/task';
import type { Vector } from '../../data/vector';
import { BLOCK_ARRAY, FILE_CELL_ARRAY } from '../../data/viewer-arrays';
import { formatCount, plural, printable } from '../../data/wording';
import { loadNumbers } from '../../filters/shared/named-arrays';
import type { ArrayValues, Item, ItemFacts } from '../../inspect-protocol';
import { FileChanged } from '../../platform/file-changed';
import type { Node } from '../pipeline/step-cache';
import { blockOf, countOn, hasSinglePoints, listedArrays, tupleAt } from './inspected';
import { allPlaces, cellAlone, meanOf, placesOf } from './one-cell';

const MOST_LISTED = 256;

/** An array that cannot be read does not hide the others. */
async function valuesAt(array: DataArray, id: number, task: Task): Promise<ArrayValues> {
  const { type, components } = array;
  const componentNames = array.componentNames && Array.from(array.componentNames, (name) => printable(name ?? ''));
  const about = { name: printable(array.name), type, components, componentNames };
  try {
    const own = (await tupleAt(array, id, task)).slice(0, MOST_LISTED);
    return { ...about, values: [...own].map((value) => exactText(value, type === 'Float32')) };
  } catch (error) {
    if (!(error instanceof LensError) || error instanceof FileChanged) throw error;
    return { ...about, values: [], failure: error.message };
  }
}

function indexIn({ extent }: Grid, { on, id }: Item): Vector {
  const [nx, ny] = (on === 'point' ? pointDimensions : cellDimensions)(extent);
  const steps = [id % nx, Math.floor(id / nx) % ny, Math.floor(id / (nx * ny))];
  return AXES.map((axis) => extent[2 * axis] + steps[axis]) as Vector;
}

export function cellTypeText({ type, size }: CellReader): string {
  return type === CellType.Empty && size > 0 ? 'not valid' : cellTypeName(type);
}

function cellFacts(dataset: Dataset, id: number, task: Task): Partial<ItemFacts> {
  const alone = cellAlone(dataset, id, task);
  const position = meanOf(allPlaces(alone))?.map((part) =>
    hasSinglePoints(dataset) ? exactText(Math.fround(part), true) : exactText(Number(part.toPrecision(15))),
  );
  const isLeaf = dataset.kind === 'tree';
  const reader = new CellReader(isLeaf ? alone : dataset);
  reader.moveTo(isLeaf ? 0 : id);
  const points = isLeaf ? undefined : { ids: reader.points().slice(0, MOST_LISTED), count: reader.size };
  return { position, cellType: cellTypeText(reader), points };
}

async function originOf(node: Node, dataset: Dataset, id: number, task: Task): Promise<Item | undefined> {
  const [cells, blocks] = [FILE_CELL_ARRAY, BLOCK_ARRAY].map((name) => arrayNamed(dataset.cellData, name));
  let root = node;
  while (root.before) root = root.before;
  if (root === node || !cells || (!blocks && root.scene.blocks.length > 1)) return undefined;
  const block = root.scene.blocks.length > 1 ? (await loadNumbers(blocks!, task))[id] : 0;
  const { dataset: own, drawn } = root.scene.drawables[block];
  // The vertex cells that bare points are given have the points' ids.
  const on = countOn(own, 'cell') === countOn(drawn, 'cell') ? 'cell' : 'point';
  return { on, block, id: (await loadNumbers(cells, task))[id] };
}

export async function factsOf(node: Node, item: Item, task: Task): Promise<ItemFacts> {
  const { on, block, id } = item;
  const dataset = blockOf(node.scene, block);
  const count = countOn(dataset, on);
  if (id >= count) {
    const those = count > 0 ? `${plural(count, on)}, numbered from 0` : `no ${on}s`;
    throw new LensError(`There is no ${on} ${formatCount(id)}: this has ${those}.`);
  }
  const arrays: ArrayValues[] = [];
  for (const array of listedArrays(dataset, on)) arrays.push(await valuesAt(array, id, task));
  const shared = {
    kind: 'item',
    item,
    arrays,
    index: 'extent' in dataset ? indexIn(dataset, item) : undefined,
  } as const;
  if (on === 'cell')
    return { ...shared, ...cellFacts(dataset, id, task), origin: await originOf(node, dataset, id, task) };
  return { ...shared, position: placesOf(dataset, [id])[0].map((part) => exactText(part, hasSinglePoints(dataset))) };
}
