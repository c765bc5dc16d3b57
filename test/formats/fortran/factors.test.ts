import assert from 'node:assert/strict';
import { test } from 'node:test';
import { divisorsOf, primeFactorsOf } from '../../../src/formats/fortran/guess/factors';
import { count } from '../../support/datasets';

test('the divisors of a length are all that divide it, up to a limit', () => {
  for (const length of [...count(200).slice(1), 101 ** 3 * 3, 720_720]) {
    const small = count(5001).filter((size) => length % size === 0);
    assert.deepEqual(divisorsOf(length, 5000), small);
  }
});

test('of a length that no file has, only the small factors are sought', () => {
  assert.deepEqual(divisorsOf(2.5e14, 30), [1, 2, 4, 5, 8, 10, 16, 20, 25]);
  assert.deepEqual(primeFactorsOf(6 * 1_000_003 ** 2), [2, 3, 1_000_003 ** 2]);
});
