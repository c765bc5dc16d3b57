// What `info` and `run` report. The viewer's summary, which decodes no array, is in drawing/.
import { scanValues } from '../data/array-parts';
import { boundsOf } from '../data/coordinates';
import type { Association, DataArray } from '../data/data-array';
import { allArrays, cellCount, pointCount, type Block, type Content, type Dataset } from '../data/dataset';
import { Statistics } from '../data/statistics';
import type { Task } from '../data/task';
import type { ValueType } from '../data/value-types';
import type { Bounds } from '../data/vector';
import { surveyPoints, surveyValues } from '../formats/fast/survey';

export interface ArraySummary {
  readonly name: string;
  readonly on: Association;
  readonly type: ValueType;
  readonly components: number;
  readonly componentNames?: readonly (string | null)[];
  readonly tuples: number;
  readonly min: number | null;
  readonly max: number | null;
  readonly mean: number | null;
  readonly nonFinite: number;
  /** For 64-bit integers, which JSON numbers may round: the least and the greatest in decimal. */
  readonly exactRange?: readonly [string, string];
}

export interface BlockSummary {
  readonly name: string;
  readonly groups?: readonly string[];
  readonly kind: Dataset['kind'] | 'table';
  /** Of a table. */
  readonly rows?: number;
  /** Of a hyper tree grid, whose `cells` are its unmasked leaves. */
  readonly trees?: {
    readonly count: number;
    readonly nodes: number;
    readonly levels: number;
    readonly branchFactor: number;
  };
  readonly points: number;
  readonly cells: number;
  readonly bounds: Bounds | null;
  readonly extent?: readonly number[];
  readonly arrays: readonly ArraySummary[];
}

export interface Summary {
  readonly format: string;
  readonly times: readonly number[];
  readonly blocks: readonly BlockSummary[];
}

async function summarizeArray(on: Association, array: DataArray, task: Task): Promise<ArraySummary> {
  const { name, type, components, tuples } = array;
  const statistics = new Statistics();
  await scanValues(array, task, (values) => Array.isArray(values) || surveyValues(values, statistics));
  const { min, max, mean, finite, nonFinite, exact } = statistics;
  return {
    ...{ name, on, type, components, tuples },
    componentNames: array.componentNames?.map((component) => component ?? null),
    ...(finite > 0 ? { min, max, mean } : { min: null, max: null, mean: null }),
    nonFinite,
    exactRange: exact && [String(exact[0]), String(exact[1])],
  };
}

function kindOf(dataset: Dataset): Pick<BlockSummary, 'kind' | 'rows' | 'trees'> {
  if ('table' in dataset && dataset.table) return { kind: 'table', rows: dataset.table.rows };
  if (dataset.kind !== 'tree') return { kind: dataset.kind };
  const { roots, firstChild, levels, branchFactor } = dataset.forest;
  const count = roots.filter((root) => root >= 0).length;
  return { kind: 'tree', trees: { count, nodes: firstChild.length, levels, branchFactor } };
}

async function summarizeBlock({ name, groups, dataset }: Block, task: Task): Promise<BlockSummary> {
  const arrays: ArraySummary[] = [];
  for (const { on, array } of allArrays(dataset)) arrays.push(await summarizeArray(on, array, task));
  const extent = 'extent' in dataset ? dataset.extent : undefined;
  return {
    name,
    ...(groups?.length && { groups }),
    ...kindOf(dataset),
    points: pointCount(dataset),
    cells: cellCount(dataset),
    bounds: ('points' in dataset ? surveyPoints(dataset.points) : boundsOf(dataset)) ?? null,
    extent,
    arrays,
  };
}

/** Decodes every array. */
export async function summarize({ format, times, blocks }: Content, task: Task): Promise<Summary> {
  const summaries: BlockSummary[] = [];
  for (const block of blocks) summaries.push(await summarizeBlock(block, task));
  return { format, times, blocks: summaries };
}
