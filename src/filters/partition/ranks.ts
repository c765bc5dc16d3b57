import type { Dataset } from '../../data/dataset';
import type { Task } from '../../data/task';

export const REGION_ARRAY = 'region';
export const RANK_ARRAY = 'rank';
/** As field data it outlasts later steps and files, and tells a partition's `rank` from a solver's own. */
export const RANK_COUNT_FIELD = 'NumberOfRanks';
export const MOST_REGIONS = 65536;

/** Halving the ranks as the tree halves the regions gives each rank one box, wherever the numbers allow. */
function contiguous(regions: number, ranks: number, firstRank = 0): number[] {
  if (ranks === 1) return new Array<number>(regions).fill(firstRank);
  const fewer = ranks >> 1;
  const share = Math.floor((regions * fewer) / ranks);
  return contiguous(share, fewer, firstRank).concat(contiguous(regions - share, ranks - fewer, firstRank + fewer));
}

/** The rank of each region. No rank has two regions more than another. */
export function assignRanks(regions: number, ranks: number, assignment: 'contiguous' | 'roundRobin'): number[] {
  if (assignment === 'contiguous' && regions > ranks) return contiguous(regions, ranks);
  return Array.from({ length: regions }, (_, region) => region % ranks);
}

/** The number of ranks of the partition that a dataset came from, if it came from one. */
export async function rankCountOf({ fieldData }: Dataset, task: Task): Promise<number | undefined> {
  const count = (await fieldData.find(({ name }) => name === RANK_COUNT_FIELD)?.load(task))?.[0];
  return typeof count === 'number' && Number.isInteger(count) && count > 0 && count <= MOST_REGIONS ? count : undefined;
}
