import { arrayNamed, loadedArray, withoutArrays } from '../../data/data-array';
import { cellCount, type Block, type Mesh } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { GHOST_ARRAY } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import type { Numbers } from '../../data/value-types';
import { RANK_ARRAY, rankCountOf } from '../../filters/partition/ranks';
import { extractCells } from '../../filters/shared/extract-cells';
import { loadNumbers } from '../../filters/shared/named-arrays';
import { mergeBlocks, type Merged } from '../merge-blocks';
import { GhostLayers } from './ghost-layers';
import { groupByValue, membersOf } from '../../data/groups';
import { firstAtPlace, weld } from './weld';

const OWNER_ARRAY = 'vtkOwner';

export interface Split extends Merged {
  readonly count: number;
  piece(number: number, task: Task): Mesh;
}

/** All blocks as one mesh, with no ghost cells and no trace of any. */
export async function withoutGhosts(blocks: readonly Block[], task: Task): Promise<Merged> {
  const { mesh, dropped } = await mergeBlocks(blocks, task);
  const [pointData, cellData] = [mesh.pointData, mesh.cellData].map((data) => withoutArrays(data, [GHOST_ARRAY]));
  return { mesh: { ...mesh, pointData, cellData }, dropped };
}

/** The number of ranks, if the blocks come from a partition and still have its array. */
export async function ranksOf(blocks: readonly Block[], task: Task): Promise<number | undefined> {
  const hasRanks = blocks.every(({ dataset }) => {
    const array = arrayNamed(dataset.cellData, RANK_ARRAY);
    return cellCount(dataset) === 0 || (array?.components === 1 && array.type !== 'String');
  });
  return hasRanks && blocks.length > 0 ? rankCountOf(blocks[0].dataset, task) : undefined;
}

function numbered(block: Block, number: number): Block {
  const dataset = withPoints(block.dataset);
  const { arrays, active } = withoutArrays(dataset.cellData, [OWNER_ARRAY]);
  const owner = loadedArray(OWNER_ARRAY, 'Int32', 1, new Int32Array(cellCount(dataset)).fill(number));
  return { ...block, dataset: { ...dataset, cellData: { arrays: [...arrays, owner], active } } };
}

function requireRanks(owners: Numbers, count: number): void {
  for (let cell = 0; cell < owners.length; cell++) {
    if (!(Number.isInteger(owners[cell]) && owners[cell] >= 0 && owners[cell] < count))
      throw new LensError(
        `A cell has the "${RANK_ARRAY}" ${owners[cell]}, but the ranks run from 0 to ${count - 1}. Make the partition the last step.`,
      );
  }
}

/** A piece for each rank of a partition, or else for each block. */
export async function splitIntoPieces(blocks: readonly Block[], ghostLayers: number, task: Task): Promise<Split> {
  const ranks = await ranksOf(blocks, task);
  const count = ranks ?? blocks.length;
  const { mesh: marked, dropped } = await withoutGhosts(ranks ? blocks : blocks.map(numbered), task);
  const mesh = { ...marked, cellData: withoutArrays(marked.cellData, [OWNER_ARRAY]) };
  if (count === 1 && ghostLayers === 0) return { mesh, dropped, count, piece: () => mesh };
  const array = arrayNamed(marked.cellData, ranks ? RANK_ARRAY : OWNER_ARRAY);
  const owners = array ? await loadNumbers(array, task) : new Int32Array(cellCount(mesh));
  requireRanks(owners, count);
  const cells = groupByValue(owners, count);
  if (ghostLayers === 0)
    return { mesh, dropped, count, piece: (number, stage) => extractCells(mesh, membersOf(cells, number), stage) };
  const places = firstAtPlace(mesh, task);
  const cameInParts = blocks.length > 1 || blocks[0].pieces !== undefined;
  const layers = new GhostLayers(cameInParts ? await weld(mesh, places, task) : mesh, places, owners);
  const piece: Split['piece'] = (number, stage) => layers.piece(number, membersOf(cells, number), ghostLayers, stage);
  return { mesh, dropped, count, piece };
}
