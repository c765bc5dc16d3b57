import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withUniqueNames } from '../../src/data/data-array';
import { Statistics } from '../../src/data/statistics';
import { once, UNWATCHED } from '../../src/data/task';
import { narrowIds, toNumbers } from '../../src/data/value-types';
import { formatCount, formatNumber, formatSize, listOf, printable } from '../../src/data/wording';
import { assertClose } from '../support/close';
import { doubles } from '../support/datasets';

test('statistics run over finite values, a part at a time', () => {
  const found = new Statistics().add(Float32Array.of(NaN, 2, -Infinity)).add(Float32Array.of(-4, Infinity, 11));
  assert.deepEqual([found.min, found.max, found.mean, found.finite, found.nonFinite], [-4, 11, 3, 3, 3]);
  assert.equal(found.exact, undefined);
  assert.equal(new Statistics().add(Float64Array.of(NaN)).finite, 0);
});

test('the range of 64-bit integers is exact', () => {
  const signed = new Statistics().add(new BigInt64Array()).add(BigInt64Array.of(2n ** 63n - 2n, 2n ** 63n - 1n));
  assert.deepEqual(signed.exact, [2n ** 63n - 2n, 2n ** 63n - 1n]);
  assert.deepEqual(signed.add(BigInt64Array.of(-(2n ** 63n))).exact, [-(2n ** 63n), 2n ** 63n - 1n]);
  const unsigned = new Statistics().add(BigUint64Array.of(2n ** 64n - 1n, 1n));
  assert.deepEqual([unsigned.exact, unsigned.mean], [[1n, 2n ** 64n - 1n], 2 ** 63]);
});

test('the mean of the largest and of the smallest doubles is right', () => {
  assertClose(new Statistics().add(Float64Array.of(1.5e308, 1.7e308)).mean, 1.6e308);
  assert.equal(new Statistics().add(Float64Array.of(5e-324, 1.5e-323)).mean, 1e-323);
});

test('64-bit integers become the nearest doubles', () => {
  const values = BigInt64Array.of(0n, -1n, 2n ** 31n, -(2n ** 32n) - 1n, 2n ** 53n + 3n, -(2n ** 63n)).subarray(1);
  assert.deepEqual([...toNumbers(values)], Array.from(values, Number));
});

test('an id that is no 32-bit integer becomes -1', () => {
  for (const values of [
    BigInt64Array.of(2n ** 31n - 1n, 2n ** 31n, 2n ** 32n + 1n),
    BigUint64Array.of(2n ** 31n - 1n, 2n ** 31n, 2n ** 63n),
    Uint32Array.of(2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2),
    Float64Array.of(2 ** 31 - 1, 1.5, NaN),
  ]) {
    const ids = new Int32Array(4);
    narrowIds(values, ids, 1);
    assert.deepEqual([...ids], [0, 2 ** 31 - 1, -1, -1]);
  }
});

test('repeated array names are numbered', () => {
  const names = withUniqueNames(['p', 'p', 'q', 'p'].map((name) => doubles(name, []))).map(({ name }) => name);
  assert.deepEqual(names, ['p', 'p (2)', 'q', 'p (3)']);
});

test('a loader keeps its result but not its failure', async () => {
  let calls = 0;
  const load = once(() => (++calls === 1 ? Promise.reject(new Error('first')) : Promise.resolve(calls)));
  await assert.rejects(load(UNWATCHED), /first/);
  assert.deepEqual([await load(UNWATCHED), await load(UNWATCHED)], [2, 2]);
});

test('numbers, sizes and lists are worded for messages', () => {
  assert.deepEqual([1234567, 12.345, 999].map(formatCount), ['1,234,567', '12.35', '999']);
  assert.deepEqual([1, 999, 1500, 999_999, 5e9].map(formatSize), ['1 byte', '999 bytes', '1.5 kB', '1 MB', '5 GB']);
  const numbers = [0, 1 / 3, 1e-7, 1234567.8, NaN, 2n ** 63n].map((value) => formatNumber(value));
  assert.deepEqual(numbers, ['0', '0.333333', '1e-7', '1.23457e+6', 'NaN', '9223372036854775808']);
  assert.deepEqual([listOf([...'abc'], 'or'), listOf([...'abcdefg'])], ['a, b or c', 'a, b, c, d and 3 more']);
  assert.equal(printable('é\n\u001b\u202e'), 'é\\x0a\\x1b\\u202e');
});
