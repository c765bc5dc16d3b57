import assert from 'node:assert/strict';

/** The tolerance is relative to the expected value, and absolute where that is smaller than one. */
export function assertClose(actual: number, expected: number, tolerance = 1e-12, what = 'value'): void {
  const error = Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
  assert.ok(error <= tolerance, `${what} is ${actual}, not ${expected}: off by ${error.toExponential(1)}`);
}

export function assertAllClose(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  tolerance = 1e-12,
  what = 'value',
): void {
  assert.equal(actual.length, expected.length, `number of ${what}s`);
  for (let i = 0; i < actual.length; i++) assertClose(actual[i], expected[i], tolerance, `${what} ${i}`);
}
