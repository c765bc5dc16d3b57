import assert from 'node:assert/strict';
import type { Block, Dataset } from '../../src/data/dataset';
import type { Step } from '../../src/data/steps';
import { UNWATCHED } from '../../src/data/task';
import type { Outcome } from '../../src/filters/filter';
import { runChain, type Source } from '../../src/filters/pipeline';
import { parsePipeline } from '../../src/filters/stages';

export function sourceIn(blocks: readonly Block[]): Source {
  return {
    isPreview: false,
    times: async () => [],
    blocksAt: async () => blocks,
    open: () => assert.fail('The test has no other file.'),
  };
}

/** Runs steps on blocks in memory. `source` stands in for other times and files. */
export function outcomeOf(
  input: readonly (Block | Dataset)[],
  steps: readonly Step[],
  source: Partial<Source> = {},
  task = UNWATCHED,
): Promise<Outcome> {
  const blocks = input.map((each, i) => ('dataset' in each ? each : { name: `block ${i}`, dataset: each }));
  return runChain(blocks, parsePipeline(steps), { ...sourceIn(blocks), ...source }, task);
}
