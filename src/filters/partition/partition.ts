import { loadedArray, withoutArrays, type DataArray } from '../../data/data-array';
import { cellCount, type PointDataset } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import type { Regions } from '../../data/regions';
import { once } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { plural } from '../../data/wording';
import { defineFilter } from '../filter';
import { withoutActiveScalars } from '../shared/with-array';
import { centresOf, type Visible } from './centres';
import { kdPartition } from './kd-tree';
import { rangeTable } from './ranges';
import { assignRanks, MOST_REGIONS, RANK_ARRAY, RANK_COUNT_FIELD, REGION_ARRAY } from './ranks';
import { pieceTable, rankTable, regionTable } from './tables';

/** Deals the regions of the visible cells out to their parts. A hidden cell gets -1. */
function regionsByPart(parts: readonly Visible[], regionOf: Int32Array): Int32Array[] {
  let at = 0;
  return parts.map(({ dataset, hidden }) => {
    if (!hidden) return regionOf.subarray(at, (at += cellCount(dataset)));
    const regions = new Int32Array(hidden.length);
    for (let cell = 0; cell < hidden.length; cell++) regions[cell] = hidden[cell] ? -1 : regionOf[at++];
    return regions;
  });
}

function ranksOfCells(regionOf: Int32Array, ranks: readonly number[]): Int32Array {
  const rankOf = new Int32Array(regionOf.length);
  for (let cell = 0; cell < rankOf.length; cell++) rankOf[cell] = regionOf[cell] < 0 ? -1 : ranks[regionOf[cell]];
  return rankOf;
}

function withRegions(dataset: PointDataset, regionOf: Int32Array, { ranks }: Regions, rankCount: number): PointDataset {
  const { arrays, active } = withoutArrays(dataset.cellData, [REGION_ARRAY, RANK_ARRAY]);
  const region = loadedArray(REGION_ARRAY, 'Int32', 1, regionOf);
  const load = once(() => Promise.resolve(ranksOfCells(regionOf, ranks)));
  const rank: DataArray = { ...region, name: RANK_ARRAY, load };
  return {
    ...dataset,
    cellData: { arrays: [...arrays, region, rank], active: { ...active, Scalars: REGION_ARRAY } },
    pointData: withoutActiveScalars(dataset.pointData),
    fieldData: [
      ...dataset.fieldData.filter(({ name }) => name !== RANK_COUNT_FIELD),
      loadedArray(RANK_COUNT_FIELD, 'Int32', 1, Int32Array.of(rankCount)),
    ],
  };
}

export const partition = defineFilter({
  type: 'partition',
  title: 'Partition',
  icon: 'layout',
  description: 'Cuts the cells into equal regions by a k-d tree, and gives the regions to ranks.',
  parameters: {
    regions: { kind: 'integer', default: 8, min: 1, max: MOST_REGIONS, description: 'How many regions.' },
    ranks: {
      kind: 'integer',
      isOptional: true,
      min: 1,
      max: MOST_REGIONS,
      description: 'How many processes share the regions. Without it, each region has its own.',
    },
    assignment: {
      kind: 'choice',
      options: ['contiguous', 'roundRobin'],
      default: 'contiguous',
      description: 'A rank gets a run of neighbouring regions, or the regions are dealt out in turn.',
    },
    viewFrom: {
      kind: 'point',
      isOptional: true,
      isAdvanced: true,
      description: 'Adds to the table of regions their order from front to back, as seen from here.',
    },
  },
  keepsCells: true,
  async apply(input, { regions: count, ranks = count, assignment, viewFrom }, { task }) {
    const parts: Visible[] = [];
    for (const block of input) {
      const dataset = withPoints(block.dataset, task);
      parts.push({ dataset, hidden: await hiddenCells(dataset, task) });
    }
    const { centres, bounds } = await centresOf(parts, task);
    const { tree, boxes, counts, regionOf } = kdPartition(centres, bounds, count, task);
    const regions: Regions = { tree, boxes, ranks: assignRanks(count, ranks, assignment) };
    const regionsOf = regionsByPart(parts, regionOf);
    const lacking = count - regionOf.length;
    return {
      regions,
      blocks: input.map(({ name, groups, level, pieces }, number) => ({
        ...{ name, groups, level, pieces },
        dataset: withRegions(parts[number].dataset, regionsOf[number], regions, ranks),
      })),
      tables: [
        regionTable(regions, counts, viewFrom),
        rankTable(regions, counts, ranks),
        await pieceTable(input, regionsOf, count, task),
        rangeTable(parts),
      ],
      notes: [
        ...(lacking > 0
          ? [`The data has ${plural(regionOf.length, 'cell')}, which leaves ${plural(lacking, 'region')} empty.`]
          : []),
        ...(ranks > count
          ? [`There are more ranks than regions, which leaves ${plural(ranks - count, 'rank')} empty.`]
          : []),
      ],
    };
  },
});
