import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { UNWATCHED } from '../../../src/data/task';
import type { Colours, Geometry, Part, Summary } from '../../../src/protocol';
import { assertAllClose } from '../../support/close';
import { statesOf } from '../../support/runs';
import { areaVectors } from './scenes';

const open = (name: string) => statesOf(fileURLToPath(new URL(`../../fixtures/runs/${name}`, import.meta.url)))();

async function drawnArea(name: string, part: Part): Promise<number> {
  const service = open(name);
  const { data } = (await service.draw({ kind: 'summary' }, UNWATCHED)) as Summary;
  const geometry = (await service.draw({ kind: 'geometry', part }, UNWATCHED)) as Geometry;
  return areaVectors(geometry).reduce((sum, area) => sum + Math.hypot(...area), 0) * data!.frame.scale ** 2;
}

test('a slice of AMR covers its plane once, between blocks and at both ends too', async () => {
  for (const z of [0, 0.1, 0.3, 0.6, 0.9])
    assertAllClose(
      [await drawnArea('overlapping.vthb', { steps: [{ type: 'slice', origin: [0, 0, z], normal: [0, 0, 1] }] })],
      [1.8 * 1.2],
      1e-5,
      `area at ${z}`,
    );
  const between = await drawnArea('overlapping.vthb', {
    steps: [{ type: 'slice', origin: [0.2, 0, 0], normal: [1, 0, 0] }],
  });
  assertAllClose([between, await drawnArea('flat.vthb', {})], [1.2 * 0.9, 1.8 * 1.2], 1e-5, 'area');
});

test('coarse cells come back where a finer level is hidden', async () => {
  const areas = [
    await drawnArea('flat.vthb', { hidden: [['Level 1']] }),
    await drawnArea('flat.vthb', { hidden: [['Level 0']] }),
  ];
  assertAllClose(areas, [1.8 * 1.2, 1.2 * 0.6], 1e-5, 'area');
});

test('the ghost cells of pieces are left out of a slice', async () => {
  const area = await drawnArea('ghosted.pvtu', { steps: [{ type: 'slice', origin: [0, 0, 8], normal: [0, 0, 1] }] });
  assertAllClose([area], [2.5 * 4], 1e-5, 'area');
});

test('an array that some blocks lack is marked, and is NaN on those', async () => {
  const service = open('blocks.vtm');
  const { data } = (await service.draw({ kind: 'summary' }, UNWATCHED)) as Summary;
  assert.deepEqual(
    data!.arrays.filter(({ isPartial }) => isPartial).map(({ name }) => name),
    ['only here', 'Normals'],
  );
  assert.equal(data!.defaultField?.name, 'p');
  const colours = async (on: 'point' | 'cell', name: string, part: Part = {}) =>
    (await service.draw({ kind: 'colours', part, field: { on, name, component: 'magnitude' } }, UNWATCHED)) as Colours;
  const partial = await colours('point', 'only here');
  assert.deepEqual([partial.values.filter(Number.isFinite).length, partial.range?.min, partial.range?.max], [12, 3, 5]);
  assert.deepEqual(
    [...new Set((await colours('cell', 'vtkBlock', { hidden: [['solid', 'inlet']] })).values)],
    [1, 2, 3],
  );
  assert.equal((await colours('point', 'p', { hidden: [['solid'], ['fluid']] })).values.length, 0);
});
