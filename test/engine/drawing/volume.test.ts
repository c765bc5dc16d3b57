import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { loadedArray } from '../../../src/data/data-array';
import type { Dataset } from '../../../src/data/dataset';
import { HIDDEN_CELL } from '../../../src/data/ghosts';
import { UNWATCHED } from '../../../src/data/task';
import { CLEAR, codingOf, LEVEL_BITS, levelValues, TexelCoder } from '../../../src/data/texels';
import { latticeOver, wallsOf } from '../../../src/engine/volume/lattice';
import type { Field, Part, Summary } from '../../../src/protocol';
import type { Volume } from '../../../src/volume-protocol';
import { assertAllClose } from '../../support/close';
import { statesOf } from '../../support/runs';
import { attributes, draw, imageOf, meshOf } from './scenes';

const count = (length: number) => Array.from({ length }, (_, i) => i);

function volumeOf(dataset: Dataset, field: Partial<Field> = {}, part: Part = {}): Promise<Volume> {
  return draw(dataset, { kind: 'volume', part, field: { on: 'point', name: 'p', component: 'magnitude', ...field } });
}

function assertValues({ texels, coding }: Volume, expected: number[], tolerance = 2e-4): void {
  const values = levelValues(coding);
  assert.equal(texels.length, expected.length);
  const errors = expected.map((value, i) => Math.abs(values[texels[i] & LEVEL_BITS] - value));
  assert.ok(Math.max(...errors) <= tolerance * Math.max(...expected), `off by ${Math.max(...errors)}`);
}

const drawnTexels = ({ texels }: Volume) => count(texels.length).filter((i) => !(texels[i] & CLEAR));

test('levels hold values over eleven decades, of either sign, and in a narrow range', () => {
  const roundTrip = (values: number[], minPositive: number) => {
    const coding = codingOf({ min: values[0], max: values.at(-1)!, minPositive });
    return values.map((value) => levelValues(coding)[new TexelCoder(coding).levelOf(value)]);
  };
  const wide = [-1e300, -3e295, 2e289, 7e293, 1.5e300];
  // Half of a level is 0.08% here, and √2 times that at the knee.
  roundTrip(wide, 2e289).forEach((value, i) => assert.ok(Math.abs(value / wide[i] - 1) < 1.2e-3));
  assert.ok(Math.abs(roundTrip([1e6, 1e6 + 0.3, 1e6 + 1], 1e6)[1] - (1e6 + 0.3)) < 1e-4);
  assert.deepEqual(roundTrip([0, 0], Infinity), [0, 0]);
});

test('an image gives a texel for each point or cell, of a component or the magnitude', async () => {
  const pointData = attributes({ p: count(24).map((i) => [3 * i, 4 * i]) });
  const image = imageOf([4, 3, 2], { pointData, cellData: attributes({ c: count(6) }) });
  const [length, second, byCell] = [
    await volumeOf(image),
    await volumeOf(image, { component: 1 }),
    await volumeOf(image, { on: 'cell', name: 'c' }),
  ];
  assertValues(
    length,
    count(24).map((i) => 5 * i),
  );
  assertValues(
    second,
    count(24).map((i) => 4 * i),
  );
  assertValues(byCell, count(6));
  assert.deepEqual([length.cells, length.isByCell, byCell.isByCell, length.reduced], [[3, 2, 1], false, true, false]);
});

test('the box follows direction, origin, extent and a negative spacing', async () => {
  const image = imageOf([3, 2, 2], {
    ...{ extent: [1, 3, 0, 1, 0, 1], origin: [10, 20, 30], spacing: [2, 1, -3] },
    direction: [0, -1, 0, 1, 0, 0, 0, 0, 1],
    pointData: attributes({ p: count(12) }),
  });
  const [volume, { data }] = [await volumeOf(image), await draw(image, { kind: 'summary' })];
  const { centre, scale } = data!.frame;
  assertAllClose(
    volume.corner.map((x, i) => x * scale + centre[i]),
    [10, 22, 27],
    1e-12,
    'corner',
  );
  assertAllClose(
    volume.edges.flat().map((x) => x * scale),
    [0, 4, 0, -1, 0, 0, 0, 0, 3],
    1e-12,
    'edges',
  );
  assertValues(volume, [6, 7, 8, 9, 10, 11, 0, 1, 2, 3, 4, 5]);
});

test('cells that are blanked or touch NaN are clear, and their fill values stay out of the range', async () => {
  const ghosts = loadedArray('vtkGhostType', 'UInt8', 1, Uint8Array.of(0, 0, 0, HIDDEN_CELL));
  const { arrays } = attributes({ c: [1, NaN, 3, 1e30] });
  const image = imageOf([5, 2, 2], {
    pointData: attributes({ p: count(20).with(15, NaN) }),
    cellData: { arrays: [...arrays, ghosts], active: {} },
  });
  const byCell = await volumeOf(image, { on: 'cell', name: 'c' });
  assert.deepEqual([drawnTexels(byCell), byCell.range?.max], [[0, 2], 3]);
  assert.deepEqual(drawnTexels(await volumeOf(image)), [1, 2]);
  const empty = await volumeOf(imageOf([2, 2, 2], { pointData: attributes({ p: count(8).fill(NaN) }) }));
  assert.deepEqual([drawnTexels(empty), empty.range], [[], undefined]);
});

test('an uneven rectilinear grid is interpolated on an even lattice', async () => {
  const xs = [0, 0.37, 1];
  const coordinates = [Float64Array.from(xs), Float64Array.of(0, 1), Float64Array.of(0, 1)] as const;
  const { extent, pointData, cellData } = imageOf([3, 2, 2], {
    pointData: attributes({ p: count(12).map((i) => xs[i % 3]) }),
  });
  const volume = await volumeOf({ kind: 'rectilinear', coordinates, extent, pointData, cellData, fieldData: [] });
  assert.deepEqual(volume.cells, [128, 1, 1]);
  assertValues(
    volume,
    count(129 * 4).map((i) => (i % 129) / 128),
  );
});

test('the levels of AMR fill one lattice', async () => {
  const service = statesOf(fileURLToPath(new URL('../../fixtures/runs/overlapping.vthb', import.meta.url)))();
  const { data } = (await service.draw({ kind: 'summary' }, UNWATCHED)) as Summary;
  const field: Field = { on: 'cell', name: 'vtkBlock', component: 'magnitude' };
  const volume = (await service.draw({ kind: 'volume', part: {}, field }, UNWATCHED)) as Volume;
  assert.ok(data!.isVolume);
  assert.equal(drawnTexels(volume).length, volume.texels.length);
  assert.equal(levelValues(volume.coding)[Math.max(...volume.texels)], data!.blocks!.length - 1);
});

test('a large image is reduced, and says so', async () => {
  const lattice = latticeOver([wallsOf(imageOf([1001, 1001, 11]))!]);
  assert.deepEqual([lattice.cells, lattice.reduced], [[1000, 1000, 10], false]);
  assert.deepEqual(latticeOver([wallsOf(imageOf([600, 600, 600]))!]).cells, [256, 256, 256]);
  const long = await volumeOf(
    imageOf([5000, 2, 2], { pointData: attributes({ p: count(20000).map((i) => i % 5000) }) }),
  );
  assert.deepEqual([long.cells, long.reduced], [[2047, 1, 1], true]);
  assertValues(
    long,
    count(2048 * 4).map((i) => ((i % 2048) * 4999) / 2047),
  );
});

test('flat images and meshes are no volumes, and say why', async () => {
  const pointData = attributes({ p: count(4) });
  const corners = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  for (const dataset of [imageOf([2, 2, 1], { pointData }), meshOf(corners, [[10, 0, 1, 2, 3]], { pointData })]) {
    assert.equal((await draw(dataset, { kind: 'summary' })).data!.isVolume, undefined);
    await assert.rejects(volumeOf(dataset), /Only a 3D image.*Probe/);
  }
});
