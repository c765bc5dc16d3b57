import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../../src/data/cells/cell-types';
import { LensError } from '../../../src/data/errors';
import type { Colours, Field } from '../../../src/protocol';
import { attributes, draw, imageOf, meshOf } from './scenes';

function coloursOf(values: number[] | number[][], component: Field['component'] = 'magnitude'): Promise<Colours> {
  const line = meshOf(
    [
      [0, 0],
      [1, 0],
      [2, 0],
    ],
    [[CellType.PolyLine, 0, 1, 2]],
    { kind: 'poly', pointData: attributes({ v: values }) },
  );
  return draw(line, { kind: 'colours', part: {}, field: { on: 'point', name: 'v', component } });
}

test('a vector colours by its magnitude or by one component', async () => {
  const vectors = [
    [3, -4],
    [0, 0],
    [-5, 12],
  ];
  assert.deepEqual([...(await coloursOf(vectors)).values], [5, 0, 13]);
  assert.deepEqual([...(await coloursOf(vectors, 1)).values], [-4, 0, 12]);
  await assert.rejects(coloursOf(vectors, 2), LensError);
});

test('a scalar keeps its sign, and its range leaves out what is not finite', async () => {
  assert.deepEqual((await coloursOf([-2, NaN, 0.5])).range, { min: -2, max: 0.5, minPositive: 0.5 });
  assert.equal((await coloursOf([Infinity, NaN, NaN])).range, undefined);
});

test('values travel in single precision unless that loses their range', async () => {
  assert.ok((await coloursOf([0, 1, 2])).values instanceof Float32Array);
  for (const values of [
    [1e9, 1e9 + 1, 1e9 + 2],
    [0, 1e200, 1e300],
    [0, 1e-60, 1],
  ]) {
    assert.deepEqual([...(await coloursOf(values)).values], values);
  }
  assert.deepEqual(
    [
      ...(
        await coloursOf([
          [1e200, 0],
          [0, -1e-200],
          [0, 0],
        ])
      ).values,
    ],
    [1e200, 1e-200, 0],
  );
});

test('a slice is coloured within the range of the whole dataset', async () => {
  const image = imageOf([2, 2, 2], { pointData: attributes({ z: [0, 0, 0, 0, 8, 8, 8, 8] }) });
  const { values, range } = await draw(image, {
    kind: 'colours',
    part: { steps: [{ type: 'slice', origin: [0, 0, 0.25], normal: [0, 0, 1] }] },
    field: { on: 'point', name: 'z', component: 0 },
  });
  assert.deepEqual([[...values], range?.min, range?.max], [[2, 2, 2, 2], 0, 8]);
});

test('hidden cells, and the points that only they use, do not widen the range', async () => {
  const line = imageOf([4, 1, 1], {
    pointData: attributes({ v: [1, 2, 3, 1e30] }),
    cellData: attributes({ v: [1, 2, 1e30], vtkGhostType: [0, 0, 32] }),
  });
  const maxOn = async (on: Field['on']) =>
    (await draw(line, { kind: 'colours', part: {}, field: { on, name: 'v', component: 0 } })).range?.max;
  assert.deepEqual([await maxOn('point'), await maxOn('cell')], [3, 2]);
});
