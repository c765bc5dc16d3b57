import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cellMiddles, halfAround, stopAfter } from '../../webview/charts/chart-keys';
import { freeValue, grainOf, shortValueAt } from '../../webview/charts/grain';
import { linearTicks } from '../../webview/colour/legend-ticks';

test("a slider's values are short and rise, and its ends take in the extremes at any scale", () => {
  const ranges = [
    [11.113, 299.97],
    [-3e-12, 7.77e-13],
    [1e9 + 0.013, 1e9 + 0.71],
    [-1.7e308, 1.79e308],
  ] as const;
  for (const range of ranges) {
    const values = Array.from({ length: 101 }, (_, i) => shortValueAt(range, i / 100, grainOf(range)));
    assert.ok(values[0] <= range[0] && values[100] >= range[1]);
    assert.ok(values.every((value, i) => Number.isFinite(value) && (i === 0 || value > values[i - 1])));
  }
  assert.deepEqual(
    [0, 0.3, 1].map((share) => shortValueAt([0.1234, 0.789], share, 0.001)),
    [0.123, 0.323, 0.789],
  );
});

test('a new level goes in the widest gap', () => {
  assert.equal(freeValue([0, 10], [2, 9, 50]), 5.5);
});

test('an axis has a few distinct ticks, however narrow, tiny or huge its range', () => {
  assert.deepEqual(
    linearTicks([0, 2e-27], 2).map((tick) => tick.toPrecision(3)),
    ['0.00', '1.00e-27', '2.00e-27'],
  );
  for (const range of [
    [1, 1 + 2 ** -51],
    [1e-320, 5e-320],
    [-1e308, 1e308],
    [3, 3],
  ] as const) {
    const ticks = linearTicks(range, 5);
    assert.ok(ticks.length > 0 && ticks.length < 12, `${range}: ${ticks}`);
    assert.ok(ticks.every((tick, i) => tick >= range[0] && tick <= range[1] && (i === 0 || tick > ticks[i - 1])));
  }
});

test("a chart's cursor steps from the nearest stop and stays within them, and a zoom stays within the view", () => {
  const stops = cellMiddles(4, 80);
  assert.deepEqual(
    [1, -1, 10, -Infinity].map((by) => stopAfter(stops, 34, by)),
    [50, 10, 70, 10],
  );
  assert.deepEqual(
    [1, -1, 0, Infinity].map((by) => stopAfter(stops, undefined, by)),
    [10, 10, 10, 70],
  );
  assert.deepEqual(
    [undefined, 5, 30, 80].map((place) => halfAround(place, 80).join()),
    ['20,60', '0,40', '10,50', '40,80'],
  );
});
