// Times the fragments step on a cube of 216^3 cells that holds a lattice of spheres.
// Usage: node --import tsx scripts/bench/fragments.ts CELLS_ALONG_A_BLOCK CELLS_BETWEEN_SPHERES
import { loadedArray } from '../../src/data/data-array';
import type { ImageGrid } from '../../src/data/dataset';
import { UNWATCHED } from '../../src/data/task';
import { attributesOf, count, imageOf } from '../../test/support/datasets';
import { outcomeOf } from '../../test/support/pipelines';

const SIDE = 216;
const [width, period] = process.argv.slice(2).map(Number);

function blockAt(i: number, j: number, k: number): ImageGrid {
  const offset = (index: number): number => ((Math.floor(index) + 0.5) % period) - period / 2;
  const fractions = new Float32Array(width ** 3).map((_, cell) => {
    const distance = Math.hypot(
      offset(i + (cell % width)),
      offset(j + ((cell / width) % width)),
      offset(k + cell / width ** 2),
    );
    return Math.max(0, Math.min(1, 0.5 + 0.45 * period - 0.7 - distance));
  });
  const cellData = attributesOf(loadedArray('vf', 'Float32', 1, fractions));
  return imageOf([i, i + width, j, j + width, k, k + width], { cellData });
}

async function main(): Promise<void> {
  const starts = count(SIDE / width).map((block) => block * width);
  const blocks = starts.flatMap((k) => starts.flatMap((j) => starts.map((i) => blockAt(i, j, k))));
  const before = process.cpuUsage();
  const { columns } = (await outcomeOf(blocks, [{ type: 'fragments', fraction: 'vf' }])).tables![0];
  for (const column of columns) await column.load(UNWATCHED);
  const { user, system } = process.cpuUsage(before);
  const cost = `${((user + system) / 1e6).toFixed(1)} s of CPU, ${process.resourceUsage().maxRSS >> 10} MiB`;
  console.log(`${blocks.length} blocks, ${columns[0].tuples} fragments: ${cost}`);
}

void main();
