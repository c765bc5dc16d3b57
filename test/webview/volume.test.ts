import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { OpacityCurve } from '../../src/data/display';
import { isWebviewMessage } from '../../src/extension/viewer/message-checks';
import { categoriesOf } from '../../webview/colour/categories';
import { categoryShades, NO_SHADE } from '../../webview/colour/colour-scale';
import { PALETTE } from '../../webview/colour/palette';
import { firstCurve, histogramOf, opacityAt, withPointAt } from '../../webview/volume/curve';
import { levelsOf } from '../../webview/volume/levels';
import { attributes, draw, imageOf } from '../engine/drawing/scenes';

test('an id keeps its colour, and a few values never share one', () => {
  assert.equal(new Set(PALETTE).size, 17);
  assert.deepEqual(
    categoriesOf([
      [5, 2, NaN],
      [2, -1],
    ]),
    { values: [-1, 2, 5], colours: [16, 2, 5], hasMore: false },
  );
  const close = categoriesOf([[0, 17, 1, 0.25]])!;
  assert.deepEqual(categoryShades([0, 0.25, 1, 17, NaN], close), Float32Array.of(0, 2, 1, 3, NO_SHADE));
  const many = Array.from({ length: 40 }, (_, i) => 39 - i);
  const repeating = categoriesOf([many])!;
  assert.deepEqual([repeating.values, repeating.hasMore], [[...PALETTE.keys()], true]);
  assert.deepEqual(categoryShades([3, 20], repeating), Float32Array.of(3, 3));
  assert.equal(categoriesOf([[0.5, ...many]]), undefined);
  assert.equal(categoriesOf([[NaN]]), undefined);
});

test('the arrays of a partition hold ids, and measured ones do not', async () => {
  const image = imageOf([3, 2, 2], { cellData: attributes({ material: [0.5, 1] }) });
  const { data } = await draw(image, { kind: 'result', part: { steps: [{ type: 'partition', regions: 2 }] } });
  assert.deepEqual(
    data!.arrays.flatMap(({ name, holdsIds }) => (holdsIds ? name : [])),
    ['region', 'rank'],
  );
});

test('whole numbers come back from texels exactly, and the histogram leaves out NaN', async () => {
  const image = imageOf([7, 2, 2], { cellData: attributes({ c: [-7, 0, 0, 33, 93, NaN] }) });
  const volume = await draw(image, { kind: 'volume', part: {}, field: { on: 'cell', name: 'c', component: 0 } });
  assert.deepEqual([[...levelsOf(volume).colours.values], levelsOf(volume).hasClear], [[-7, 0, 33, 93], true]);
  const bins = histogramOf(volume, { low: -0.75, high: 49.25, isLog: false });
  assert.deepEqual([bins[0], bins[1], bins[67], bins[99], bins.reduce((a, b) => a + b)], [1, 2, 1, 1, 5]);
});

test('the first curve clears the background, but never everything', () => {
  const withPeak = (at: number) => new Array<number>(100).fill(1).with(at, 1000);
  for (const at of [0, 4, 30, 99]) {
    const curve = firstCurve(withPeak(at), false);
    assert.equal(opacityAt(curve, (at + 0.5) / 100), 0);
    assert.equal(opacityAt(curve, at < 50 ? 1 : 0), 0.8);
  }
  assert.equal(opacityAt(firstCurve([0, 9, 0], false), 0.5), 0.2);
  assert.equal(opacityAt(firstCurve([3, 3, 3], true), 0.5), 0.2);
});

test('a curve is level beyond its ends, and a point stops at its neighbour', () => {
  const curve: OpacityCurve = [
    [0.25, 0],
    [0.75, 1],
  ];
  assert.deepEqual(
    [0, 0.5, 1].map((place) => opacityAt(curve, place)),
    [0, 0.5, 1],
  );
  assert.deepEqual(withPointAt(curve, 0, 0.9, -2)[0], [0.75, 0]);
});

test('the host saves only a PNG as a picture', () => {
  const png = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10, 0);
  assert.deepEqual(
    [png, png.subarray(1), [...png], 'text'].map((each) => isWebviewMessage({ type: 'savePicture', png: each })),
    [true, false, false, false],
  );
});
