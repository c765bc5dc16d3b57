// Tells what a step will make of a huge grid from what it makes of two small samples.
import { bytesOfArray } from '../data/array-parts';
import { BUDGET } from '../data/budget';
import { allArrays, cellCount, type Block } from '../data/dataset';
import { LensError } from '../data/errors';
import { product } from '../data/extent';
import { bytesIn } from '../data/memory';
import type { Given } from '../data/parameters';
import type { Context, Filter } from './filter';
import { reduceGrid } from './shared/reduce-grid';

/** No step makes much more of a cell: a hexahedron with its point and a few values. */
const MOST_BYTES_FOR_A_CELL = 100;
/** The shares of all blocks in the smaller and the larger sample. */
const SAMPLED_CELLS = [20 ** 3, 40 ** 3];

function cellsOf(blocks: readonly Block[]): number {
  return blocks.reduce((total, { dataset }) => total + cellCount(dataset), 0);
}

/** What a result does not share with its input. */
function addedBytes(output: readonly Block[], input: readonly Block[], { keepsCells }: Filter): number {
  const known = new Set(input.flatMap(({ dataset }) => allArrays(dataset).map(({ array }) => array.load)));
  const arrays = output.flatMap(({ dataset }) => allArrays(dataset)).filter(({ array }) => !known.has(array.load));
  const geometry = Math.max(0, bytesIn(output) - (keepsCells ? bytesIn(input) : 0));
  return arrays.reduce((total, { array }) => total + bytesOfArray(array), geometry);
}

async function forecast(filter: Filter, input: readonly Block[], args: Given, context: Context): Promise<number> {
  const elsewhere = (): Promise<never> => Promise.reject(new LensError('A sample has no other times or files.'));
  const alone = { ...context, open: elsewhere, inputAt: elsewhere };
  const cells = cellsOf(input);
  const trials: { cells: number; bytes: number }[] = [];
  for (const wanted of SAMPLED_CELLS) {
    const sample = input.map(({ name, dataset }) => ({
      name,
      dataset: 'extent' in dataset ? reduceGrid(dataset, product, (wanted * cellCount(dataset)) / cells) : dataset,
    }));
    const { blocks } = await filter.apply(sample, args as never, alone);
    trials.push({ cells: cellsOf(sample), bytes: addedBytes(blocks, sample, filter) });
  }
  const [small, large] = trials;
  // A solid grows with the cells, a surface with their power of 2/3, and a probe not at all.
  const power = Math.log(large.bytes / small.bytes) / Math.log(large.cells / small.cells);
  return Number.isFinite(power) ? large.bytes * (cells / large.cells) ** Math.max(0, Math.min(1, power)) : 0;
}

/** Refuses a step on grids whose result would not fit. A preview that cuts a grid thins it, and always fits. */
export async function admitStep(filter: Filter, input: readonly Block[], args: Given, context: Context): Promise<void> {
  if (context.isPreview && !filter.keepsCells) return;
  const isAmple = MOST_BYTES_FOR_A_CELL * cellsOf(input) <= BUDGET.bytes;
  if (isAmple || !input.every(({ dataset }) => 'extent' in dataset)) return;
  const bytes = await forecast(filter, input, args, context).catch((error: unknown) => {
    // The step itself says what is wrong, if anything is.
    if (error instanceof LensError) return 0;
    throw error;
  });
  BUDGET.require(Math.round(bytes), `The result of the step "${filter.title}"`);
}
