// CPU time of probes in a file that fills the unit cube. Bundle it, as the product is: see docs/filters/sampling.md.
import { readFileSync } from 'node:fs';
import { UNWATCHED } from '../../src/data/task';
import { OpenFile } from '../../src/engine/open-file';
import { outcomeOf } from '../../test/support/pipelines';

const LINES = [0, 0.02, 0.04].map((shift) => ({ from: [0, shift, 0], to: [1, 1 - shift, 1] }));
const GRID = { bounds: [0, 1, 0, 1, 0, 1], dimensions: [100, 100, 100] };

async function main(path: string, mode?: string): Promise<void> {
  const { blocks } = await OpenFile.fromBytes(path, readFileSync(path)).content(UNWATCHED);
  for (const array of blocks[0].dataset.pointData.arrays) await array.load(UNWATCHED);
  for (const places of mode === 'grid' ? [GRID] : LINES) {
    const start = process.cpuUsage();
    const outcome = await outcomeOf(blocks, [{ type: 'probe', ...places }]);
    for (const array of outcome.blocks[0].dataset.pointData.arrays) await array.load(UNWATCHED);
    const { user, system } = process.cpuUsage(start);
    console.log(`${JSON.stringify(places)}: ${((user + system) / 1e6).toFixed(2)} s`);
  }
}

void main(process.argv[2], process.argv[3]);
