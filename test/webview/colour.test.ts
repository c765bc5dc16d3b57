import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Colours } from '../../src/protocol';
import { colourScale, NO_SHADE, shadesOf } from '../../webview/colour/colour-scale';
import { legendTicks } from '../../webview/colour/legend-ticks';

const COLOURS: Colours = {
  kind: 'colours',
  values: Float32Array.of(1, 2, NaN),
  range: { min: -3, max: 100, minPositive: 0.01 },
};
const linear = (low: number, high: number) => ({ low, high, isLog: false });

test('each range mode gives its ends', () => {
  assert.deepEqual(colourScale({ mode: 'whole', isLog: false }, [COLOURS]), linear(-3, 100));
  assert.deepEqual(colourScale({ mode: 'shown', isLog: false }, [COLOURS]), linear(1, 2));
  assert.deepEqual(colourScale({ mode: 'symmetric', isLog: true }, [COLOURS]), linear(-100, 100));
  assert.deepEqual(colourScale({ mode: 'manual', isLog: false, manual: [5, 6] }, [COLOURS]), linear(5, 6));
});

test('a log scale starts at the least positive value, and needs one', () => {
  assert.deepEqual(colourScale({ mode: 'whole', isLog: true }, [COLOURS]), { low: 0.01, high: 100, isLog: true });
  assert.deepEqual(colourScale({ mode: 'manual', isLog: true, manual: [-2, -1] }, [COLOURS]), linear(-2, -1));
  assert.deepEqual([...shadesOf([1, 10, 100, 0, -5], { low: 1, high: 100, isLog: true })], [0, 0.5, 1, 0, 0]);
});

test('shades hold for narrow, huge and empty ranges, and mark NaN', () => {
  assert.deepEqual([...shadesOf([1e12, 1e12 + 1, 1e12 + 4], linear(1e12, 1e12 + 4))], [0, 0.25, 1]);
  assert.deepEqual([...shadesOf([0, 1.5e308], linear(-1.5e308, 1.5e308))], [0.5, 1]);
  assert.deepEqual([...shadesOf([2, 3, 4], linear(3, 3))], [0, 0.5, 1]);
  assert.deepEqual([...shadesOf([NaN, Infinity, -Infinity], linear(0, 1))], [Math.fround(NO_SHADE), 1, 0]);
});

test('the legend labels both ends, tells close ones apart, and drops labels that would collide', () => {
  const labels = (...args: Parameters<typeof legendTicks>) => legendTicks(...args).map(({ label }) => label);
  assert.deepEqual(labels(linear(0, 97.5), 38), ['0', '20', '40', '60', '80', '97.5']);
  assert.deepEqual(labels(linear(101325.001, 101325.002), 24), ['101325.001', '101325.002']);
  assert.deepEqual(labels({ low: 1, high: 1000, isLog: true }, 38), ['1', '10', '100', '1000']);
  assert.deepEqual(labels(linear(4, 4), 38), ['4']);
});
