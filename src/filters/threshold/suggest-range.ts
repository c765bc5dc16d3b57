import { CellReader } from '../../data/cells/cell-reader';
import { arrayNamed } from '../../data/data-array';
import { cellCount, type Block } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import { Statistics } from '../../data/statistics';
import type { Task } from '../../data/task';
import { magnitude } from '../expressions/algebra';
import type { Quantifier } from '../expressions/cell-conditions';
import { arrayOfTerms } from '../expressions/evaluate';
import { columnsOf } from '../expressions/terms';
import { loadNumbers, requireArray } from '../shared/named-arrays';
import { sampleFor } from '../shared/reduce-grid';
import { roundestBetween } from '../shared/round-numbers';

const SAMPLES = 4000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface SuggestedRange {
  /** The least and the greatest value, rounded outwards. */
  readonly lowest: number;
  readonly highest: number;
  /** A lower limit that keeps about half of the cells. */
  readonly middle: number;
}

function middleOf(limits: Float64Array): number | undefined {
  const above = limits.findIndex((limit) => limit > limits[0]);
  if (above < 0) return undefined;
  const [low, high] = [0.4, 0.6].map((share) => Math.max(above, Math.floor(share * limits.length)));
  const rounded = roundestBetween(limits[low - 1], limits[high]);
  return rounded > limits[0] ? rounded : roundestBetween(limits[0] / 2 + limits[high] / 2, limits[high]);
}

export async function suggestRange(
  input: readonly Block[],
  name: string,
  points: Quantifier,
  task: Task,
): Promise<SuggestedRange> {
  const datasets = input.map(({ dataset }) => sampleFor(dataset, name));
  const holders = datasets.filter((each) => arrayNamed(each.pointData, name) ?? arrayNamed(each.cellData, name));
  const cells = holders.reduce((sum, dataset) => sum + cellCount(dataset), 0);
  const statistics = new Statistics();
  // For some of the cells, the highest lower limit that keeps each.
  const limits: number[] = [];
  for (const dataset of holders) {
    const { on, array } = requireArray(dataset, name, 'array');
    const scalars = array.components === 1 ? array : arrayOfTerms([magnitude(columnsOf(array))], array.tuples);
    const values = await loadNumbers(scalars, task);
    statistics.add(values);
    const hidden = await hiddenCells(dataset, task);
    const reader = on === 'point' ? new CellReader(dataset) : undefined;
    const count = cellCount(dataset);
    const samples = Math.min(count, Math.ceil((SAMPLES * count) / cells));
    for (let i = 0; i < samples; i++) {
      const cell = samples === count ? i : Math.floor(((i * GOLDEN_RATIO) % 1) * count);
      if (hidden?.[cell]) continue;
      reader?.moveTo(cell);
      const own = (reader?.points() ?? [cell]).map((id) => values[id]);
      if (own.length > 0) limits.push(own.reduce((a, b) => (points === 'all' ? Math.min(a, b) : Math.max(a, b))));
    }
  }
  if (statistics.finite === 0) return { lowest: 0, middle: 0, highest: 1 };
  const { min, max } = statistics;
  const margin = max / 100 - min / 100 || Math.abs(max) / 100;
  const lowest = roundestBetween(Math.max(min - margin, -Number.MAX_VALUE), min);
  const highest = roundestBetween(max, Math.min(max + margin, Number.MAX_VALUE));
  const sorted = Float64Array.from(limits.filter(Number.isFinite)).sort();
  // Where the samples are all alike, the few cells that differ are the ones of interest.
  const isPeak = cells > SAMPLES && sorted[0] < max;
  const fallback = isPeak
    ? roundestBetween(sorted[0] + (max - sorted[0]) / 100, sorted[0] + (max - sorted[0]) / 10)
    : lowest;
  return { lowest, highest, middle: middleOf(sorted) ?? fallback };
}
