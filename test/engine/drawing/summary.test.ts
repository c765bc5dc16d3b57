import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadedArray, type Attributes } from '../../../src/data/data-array';
import type { Dataset } from '../../../src/data/dataset';
import { dot } from '../../../src/data/vector';
import { Drawer } from '../../../src/engine/drawing/drawer';
import { Scenes } from '../../../src/engine/drawing/scenes';
import { OpenFile } from '../../../src/engine/open-file';
import { Run } from '../../../src/engine/runs/run';
import { TRIANGLES } from '../../support/hand-written';
import { attributes, draw, imageOf, meshOf } from './scenes';

const dataOf = async (dataset: Dataset) => (await draw(dataset, { kind: 'summary' })).data!;

test('the default colour is the active scalars, then the active vectors, then the first telling array', async () => {
  const arrays = { vtkGhostType: [0, 0], Normals: [0, 0], first: [1, 2], u: [1, 2], p: [1, 2] };
  const defaultOf = async (pointData: Attributes) =>
    (await dataOf(imageOf([2, 1, 1], { pointData }))).defaultField?.name;
  assert.equal(await defaultOf(attributes(arrays, { Scalars: 'p', Vectors: 'u' })), 'p');
  assert.equal(await defaultOf(attributes(arrays, { Scalars: 'gone', Vectors: 'u' })), 'u');
  assert.equal(await defaultOf(attributes(arrays)), 'first');
  assert.equal(await defaultOf(attributes({ vtkGhostType: [0, 0] })), undefined);
});

test('strings cannot colour', async () => {
  const pointData = { arrays: [loadedArray('label', 'String', 1, ['a', 'b'])], active: { Scalars: 'label' } };
  const { arrays, defaultField } = await dataOf(imageOf([2, 1, 1], { pointData }));
  assert.deepEqual([arrays, defaultField], [[], undefined]);
});

test('flat data is found, along an axis or not', async () => {
  assert.deepEqual((await dataOf(imageOf([3, 1, 4]))).flatNormal, [0, 1, 0]);
  assert.equal((await dataOf(imageOf([3, 2, 4]))).flatNormal, undefined);
  const { flatNormal } = await dataOf(
    meshOf(
      [
        [NaN, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
        [2, 2, -3],
      ],
      [],
    ),
  );
  assert.ok(Math.abs(Math.abs(dot(flatNormal!, [1, 1, 1])) - Math.sqrt(3)) < 1e-6);
});

test('a rectilinear grid is framed by all its coordinates, in order or not', async () => {
  const coordinates = [Float64Array.of(0, 9, 1), Float64Array.of(2, -2), Float64Array.of(0)] as const;
  const { bounds } = await dataOf({ ...imageOf([3, 2, 1]), kind: 'rectilinear', coordinates });
  assert.deepEqual(bounds, [0, 9, -2, 2, 0, 0]);
});

test('an unreadable file still reports its errors', async () => {
  const cut = TRIANGLES.slice(0, TRIANGLES.indexOf('<Points>'));
  const run = new Run(OpenFile.fromBytes('cut.vtu', Buffer.from(cut)));
  const drawer = new Drawer(run, new Scenes(run, () => assert.fail('No step runs.')));
  const { errors, data, unreadable } = await draw(drawer, { kind: 'summary' });
  assert.deepEqual([errors?.count, errors?.repairable, errors?.canRepair, data], [1, 0, false, undefined]);
  assert.match(errors!.first.message, /^The file ends before <Points>/);
  assert.equal(unreadable, errors!.first.message);
});
