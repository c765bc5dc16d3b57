import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { CODES } from '../../src/diagnostics/problem';

const [INTRODUCTION, ...ENTRIES] = readFileSync(new URL('../../docs/diagnostics.md', import.meta.url), 'utf8').split(
  /^## /m,
);
const codeOf = (entry: string) => /^.*/.exec(entry)![0];

test('the manual has one heading for each code, and no other', () => {
  assert.deepEqual(ENTRIES.map(codeOf).sort(), [...CODES].sort());
});

test('its table links to each code', () => {
  assert.deepEqual(
    CODES.filter((code) => !INTRODUCTION.includes(`[${code}](#${code})`)),
    [],
  );
});

test('each entry says what the repair does and shows correct code', () => {
  const lacking = ENTRIES.filter((entry) => !entry.includes('**Repair:**') || !/^```(fortran|c|python)$/m.test(entry));
  assert.deepEqual(lacking.map(codeOf), []);
});
