import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withinTime } from '../../../src/platform/node/time-limit';

const late = () => new RangeError('late');

test('work without end is broken off, and other work gives its own result or error', () => {
  const endless = () => {
    for (;;);
  };
  assert.throws(() => withinTime(20, endless, late), RangeError);
  assert.equal(
    withinTime(60_000, () => 7, late),
    7,
  );
  assert.throws(() => withinTime(60_000, () => JSON.parse('{'), late), SyntaxError);
});
