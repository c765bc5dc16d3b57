import assert from 'node:assert/strict';
import { test } from 'node:test';
import { uniqueNamer } from '../../src/data/unique-names';

test('a repeated name gets the first number that is free', () => {
  const names = ['p', 'p (3)', 'p', 'p', 'p (2)', 'P'].map(uniqueNamer());
  assert.deepEqual(names, ['p', 'p (3)', 'p (2)', 'p (4)', 'p (2) (2)', 'P']);
});

test('no number is tried twice', () => {
  let tries = 0;
  const unique = uniqueNamer((name, copy) => (tries++, name + copy));
  assert.deepEqual([Array(100).fill('p').map(unique).at(-1), tries], ['p100', 99]);
});
