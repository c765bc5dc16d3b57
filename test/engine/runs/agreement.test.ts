import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { blockPaths } from '../../../src/data/block-paths';
import { boundsOf } from '../../../src/data/coordinates';
import { allArrays, cellCount, pointCount } from '../../../src/data/dataset';
import { GHOST_ARRAY, hiddenCells } from '../../../src/data/ghosts';
import { UNWATCHED } from '../../../src/data/task';
import type { Moment } from '../../../src/data/time';
import { pipelineTimes } from '../../../src/filters/pipeline';
import { parsePipeline } from '../../../src/filters/stages';
import { assertAllClose } from '../../support/close';
import { fixtureCases } from '../../support/fixtures';
import { openPath } from '../../support/runs';

interface RunCase {
  name: string;
  blocks: { points: number; cells: number; bounds: number[]; sums: Record<string, number>; hidden: number[] }[];
}

const open = (name: string) => openPath(fileURLToPath(new URL(`../../fixtures/runs/${name}`, import.meta.url)));

for (const { name, blocks } of fixtureCases<RunCase>('runs.json')) {
  test(`${name} holds what VTK reads from it, and has no problem`, async () => {
    const file = open(name);
    assert.deepEqual(await file.problems('values', UNWATCHED), []);
    const content = await file.content(UNWATCHED);
    assert.equal(content.blocks.length, blocks.length);
    for (const [number, { dataset }] of content.blocks.entries()) {
      const { points, cells, bounds, sums, hidden } = blocks[number];
      assert.deepEqual([pointCount(dataset), cellCount(dataset)], [points, cells]);
      assertAllClose(boundsOf(dataset)!, bounds, 1e-9, 'bound');
      const arrays = allArrays(dataset).filter(({ array }) => array.name !== GHOST_ARRAY);
      assert.deepEqual(arrays.map(({ array }) => array.name).sort(), Object.keys(sums).sort());
      for (const { array } of arrays) {
        const sum = Array.from((await array.load(UNWATCHED)) as Float64Array).reduce(
          (all, value, i) => all + value * (i + 1),
          0,
        );
        assertAllClose([sum], [sums[array.name]], 1e-9, array.name);
      }
      const flags = Array.from((await hiddenCells(dataset, UNWATCHED)) ?? []);
      assert.deepEqual(
        flags.flatMap((flag, cell) => (flag ? [cell] : [])),
        hidden,
      );
    }
  });
}

test('blocks keep their names and groups', async () => {
  const pathsOf = async (name: string) =>
    blockPaths((await open(name).content(UNWATCHED)).blocks).map((path) => path.join('/'));
  assert.deepEqual(await pathsOf('blocks.vtm'), [
    'solid/inlet',
    'solid/wall & ball',
    'fluid/Dataset 0',
    'fluid/Dataset 1',
  ]);
  assert.deepEqual((await pathsOf('collection.vtpc')).slice(1, 3), ['left/Dataset 1', 'right/Dataset 0']);
  assert.deepEqual((await pathsOf('overlapping.vthb')).slice(1), [
    'Level 0/Dataset 1',
    'Level 1/Dataset 0',
    'Level 2/Dataset 0',
  ]);
});

test('a cell belongs to the piece that owns it, not to one that has it as a ghost', async () => {
  const owners = async (name: string) => (await open(name).content(UNWATCHED)).blocks[0].pieces!.load(UNWATCHED);
  const plain = await owners('image.pvti');
  assert.deepEqual([...new Set(plain as Int32Array)].sort(), [0, 1, 2]);
  assert.deepEqual(await owners('ghosted.pvti'), plain);
});

test('times are shifted, scaled and repeated as by vtkTemporalShiftScale', () => {
  for (const { times, step, moments } of fixtureCases<{ times: number[]; step: object; moments: Moment[] }>(
    'time-shifts.json',
  ))
    assert.deepEqual(pipelineTimes(times, parsePipeline([step])), moments, JSON.stringify(step));
});
