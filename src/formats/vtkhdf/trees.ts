import type { Block } from '../../data/dataset';
import { ForestBuilder, TreeFault } from '../../data/trees/forest-builder';
import { treeGrid } from '../../data/trees/tree-grid';
import { bytesOf, type Numbers, type NumericValues } from '../../data/value-types';
import type { Vector } from '../../data/vector';
import { formatCount, plural } from '../../data/wording';
import { numbersOf } from '../hdf5/tree';
import { unpackBits } from '../payloads/packing';
import { fieldArrays, splitArrays } from './arrays';
import { HdfFault, named } from './fault';
import { numbersIn, planCoordinates } from './grids';
import type { Plan } from './plan';
import { total, type Counts, type Partitions, type Step } from './step';
import { required } from './store';

type PartReader = (partition: number) => Promise<Numbers>;

/** A list with a run for each partition. A run of bits starts on a new byte, and its offsets count bytes. */
async function planRuns(
  step: Step,
  name: string,
  counts: Counts,
  parts: Partitions,
  isBits = false,
): Promise<PartReader> {
  const { store, task } = step.reading;
  const dataset = required(step.group, name);
  const rowsFor = (count: number): number => (isBits ? Math.ceil(count / 8) : count);
  const all = Array.from((await store.table(counts.dataset, task)).subarray(0, parts.first + parts.count), rowsFor);
  const own = all.slice(parts.first);
  const first = (await step.entry(`${name}Offsets`)) ?? total(all, parts.first);
  const reason = `${named(counts.dataset)} gives ${formatCount(counts.sum)}${isBits ? ' bits' : ''}`;
  step.rows(dataset, first, total(own), reason);
  if (isBits && dataset.storage!.size !== 1) {
    throw new HdfFault('value-type', dataset, `${named(dataset)} must be bytes, each of which packs eight bits.`);
  }
  return async (partition) => {
    const box = step.rows(dataset, first + total(own, partition), own[partition], reason);
    if (!isBits) return store.ids(dataset, box, task);
    return unpackBits(bytesOf((await store.read(dataset, box, task)) as NumericValues), 0, counts.each[partition]);
  };
}

/** Partitions share their grid, and each is a block with trees of its own. */
export async function planTrees(step: Step): Promise<Plan> {
  const { group } = step;
  const [branchFactor] = numbersIn(group, 'BranchFactor', 1);
  const points = numbersIn(group, 'Dimensions', 3) as Vector;
  if ((branchFactor !== 2 && branchFactor !== 3) || !points.every((count) => Number.isInteger(count) && count > 0)) {
    const message = `${named(group)} has BranchFactor ${branchFactor} and Dimensions ${points.join(' ')}. It needs 2 or 3, and 1 or more points along each axis.`;
    throw new HdfFault('extent', group, message);
  }
  const coordinates = await planCoordinates(step, points);
  const parts = await step.partitions(required(group, 'NumberOfTrees'));
  const counts = (name: string): Promise<Counts> => step.counts(group, name, parts);
  const [trees, nodes] = [await counts('NumberOfTrees'), await counts('NumberOfCells')];
  const ids = await planRuns(step, 'TreeIds', trees, parts);
  const depths = await planRuns(step, 'DepthPerTree', trees, parts);
  const levelSizes = await planRuns(step, 'NumberOfCellsPerTreeDepth', await counts('NumberOfDepths'), parts);
  const descriptors = await planRuns(step, 'Descriptors', await counts('DescriptorsSize'), parts, true);
  const hasMask = group.children.has('Mask') && required(group, 'Mask').shape[0] > 0;
  const mask = hasMask ? await planRuns(step, 'Mask', nodes, parts, true) : undefined;
  const nodeData = await splitArrays(step, 'CellData', nodes.before(), Array.from(nodes.each));
  const fieldData = await fieldArrays(step);

  return async () => {
    const shape = { coordinates: await coordinates(), branchFactor };
    const blocks: Block[] = [];
    for (let part = 0; part < parts.count; part++) {
      try {
        const builder = new ForestBuilder(shape, Boolean(numbersOf(group, 'TransposedRootIndexing')?.[0]));
        builder.addPacked({
          ids: await ids(part),
          depths: await depths(part),
          levelSizes: await levelSizes(part),
          descriptors: await descriptors(part),
        });
        if (builder.nodes !== nodes.each[part]) {
          const message = `${named(nodes.dataset)} gives ${formatCount(nodes.each[part])}${step.phrase}, but the trees have ${plural(builder.nodes, 'node')}. Count every node, not only leaves.`;
          throw new HdfFault('count', nodes.dataset, message);
        }
        const forest = builder.finish((await mask?.(part)) as Uint8Array | undefined);
        blocks.push({
          name: parts.count > 1 ? `Partition ${part}` : '',
          dataset: treeGrid(forest, nodeData[part], fieldData),
        });
      } catch (error) {
        if (!(error instanceof TreeFault)) throw error;
        const name = { index: 'TreeIds', levels: 'NumberOfCellsPerTreeDepth', descriptor: 'Descriptors', grid: '' }[
          error.subject
        ];
        throw new HdfFault('count', group.children.get(name) ?? group, error.message);
      }
    }
    return blocks;
  };
}
