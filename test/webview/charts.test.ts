import assert from 'node:assert/strict';
import { test } from 'node:test';
import { freeValue, grainOf, shortValueAt } from '../../webview/charts/grain';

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
