import type { DensityPlot } from '../../chart-protocol';
import type { Block } from '../../data/dataset';
import type { Task } from '../../data/task';
import { densityOf } from '../../filters/fiber/density';
import { sampleFor } from '../../filters/shared/reduce-grid';

const SIZE = 192;
/** That of the faintest bin that is not empty, so that the outline of the values shows. */
const FAINTEST = 40;
/** This share of the bins lies beyond each end of the scale, which a few slivers or peaks would stretch. */
const TAIL = 0.02;

function shadesOf(amounts: Float32Array): Uint8Array {
  const sorted = amounts.filter((amount) => amount > 0).sort();
  const [low, high] = [TAIL, 1 - TAIL].map((share) => Math.log(sorted[Math.floor(share * sorted.length)]));
  // Amounts within a factor of ten are not spread over the whole scale, where their noise would look like structure.
  const span = Math.max(high - low, Math.LN10);
  return Uint8Array.from(amounts, (amount) =>
    amount > 0 ? 255 - (255 - FAINTEST) * Math.max(0, Math.min(1, (high - Math.log(amount)) / span)) : 0,
  );
}

export async function densityPlotOf(
  input: readonly Block[],
  arrays: readonly string[],
  task: Task,
): Promise<DensityPlot> {
  const samples = input.map((block) => ({ ...block, dataset: arrays.reduce(sampleFor, block.dataset) }));
  const { ranges, size, values } = await densityOf(samples, arrays, SIZE, task);
  return { kind: 'density', ranges, size, shades: shadesOf(values) };
}
