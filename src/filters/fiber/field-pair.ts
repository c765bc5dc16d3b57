import type { CellReader } from '../../data/cells/cell-reader';
import { arrayNamed, loadedArray, withoutArrays } from '../../data/data-array';
import { cellCount, type Block, type Mesh, type PointDataset } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import { Statistics } from '../../data/statistics';
import type { Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import type { Numbers } from '../../data/value-types';
import { eachBlock } from '../filter';
import { hasCurvedCells } from '../shared/curved-cells';
import { levelField } from '../shared/level-field';
import { loadNumbers, requireArray } from '../shared/named-arrays';
import { straightened } from '../shared/straightened';

export type Range = readonly [low: number, high: number];

/** Linear cells, with two numbers at each point. */
export interface FieldPair {
  readonly dataset: PointDataset;
  readonly u: Numbers;
  readonly v: Numbers;
  /** Those of the finite values. One that has none runs from infinity down. */
  readonly ranges: readonly [Range, Range];
  readonly hidden?: Uint8Array;
}

const CARRIERS = ['vtkFiberU', 'vtkFiberV'];
/** The pairs that were last used, so that a dragged polygon finds its values and their index again. */
const RECENT = new WeakMap<PointDataset, Map<string, FieldPair>>();
const MOST_RECENT = 2;

function pairOf(dataset: PointDataset, [u, v]: readonly Numbers[], hidden?: Uint8Array): FieldPair {
  const [first, second] = [u, v].map((values) => new Statistics().add(values));
  return {
    dataset,
    u,
    v,
    hidden,
    ranges: [
      [first.min, first.max],
      [second.min, second.max],
    ],
  };
}

async function straightPair({ dataset, u, v, hidden }: FieldPair, refine: number, task: Task): Promise<FieldPair> {
  const carriers = [u, v].map((values, i) => loadedArray(CARRIERS[i], 'Float64', 1, new Float64Array(values)));
  const pointData = { ...dataset.pointData, arrays: [...dataset.pointData.arrays, ...carriers] };
  const visible = new Int32Array(cellCount(dataset)).map((_, cell) => cell).filter((cell) => !hidden?.[cell]);
  const parts = await straightened({ ...(dataset as Mesh), pointData }, visible, refine, task);
  const values: Numbers[] = [];
  for (const name of CARRIERS) values.push(await loadNumbers(arrayNamed(parts.pointData, name)!, task));
  return pairOf({ ...parts, pointData: withoutArrays(parts.pointData, CARRIERS) }, values);
}

/** A vector counts by its magnitude. */
export async function fieldPair(
  dataset: PointDataset,
  arrays: readonly string[],
  refine: number,
  task: Task,
): Promise<FieldPair> {
  const isCurved = hasCurvedCells(dataset);
  const key = JSON.stringify([arrays, isCurved && refine]);
  const recent = RECENT.get(dataset) ?? new Map<string, FieldPair>();
  if (recent.has(key)) return recent.get(key)!;
  for (const name of arrays) requireArray(dataset, name, 'arrays', { on: 'point' });
  const values: Numbers[] = [];
  for (const array of arrays) values.push((await levelField(dataset, { array }, task)).values);
  const plain = pairOf(dataset, values, await hiddenCells(dataset, task));
  const pair = isCurved ? await straightPair(plain, refine, task) : plain;
  RECENT.set(dataset, new Map([...recent, [key, pair] as const].slice(-MOST_RECENT)));
  return pair;
}

/** The pairs of the blocks that have both arrays. */
export async function fieldPairs(input: readonly Block[], arrays: readonly string[], task: Task): Promise<FieldPair[]> {
  const pairs: FieldPair[] = [];
  await eachBlock(input, task, async (given, stage) => {
    const dataset = withPoints(given, stage);
    pairs.push(await fieldPair(dataset, arrays, 1, stage));
    return dataset;
  });
  return pairs;
}

/** The values at the points of the reader's cell, and after them their mean. */
export function cornerValues(reader: CellReader, values: Numbers, out: Float64Array): void {
  let sum = 0;
  for (let i = 0; i < reader.size; i++) sum += out[i] = values[reader.point(i)];
  out[reader.size] = sum / reader.size;
}

export function jointRanges(pairs: readonly FieldPair[]): Range[] {
  return [0, 1].map((axis) =>
    pairs.reduce<Range>(
      ([low, high], { ranges }) => [Math.min(low, ranges[axis][0]), Math.max(high, ranges[axis][1])],
      [Infinity, -Infinity],
    ),
  );
}
