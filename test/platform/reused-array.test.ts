import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Cancelled } from '../../src/data/errors';
import { UNWATCHED } from '../../src/data/task';
import { ReusedArray } from '../../src/platform/reused-array';
import { runParts, useHelpers, type SharedJob } from '../../src/platform/threads';

const KERNEL = { name: 'nothing', prepare: () => () => undefined };

test('memory is used again, unless a helper of a cancelled job may still write to it', (t) => {
  let taken = 0;
  useHelpers({ start: () => undefined, send: (job: SharedJob) => void (job.next[0] = taken) });
  t.after(() => useHelpers(undefined));
  const reused = new ReusedArray('Int32');
  const { buffer } = reused.take(100);
  runParts(KERNEL, {}, 8, UNWATCHED, '');
  assert.equal(reused.take(150).buffer, buffer);

  taken = 1;
  const cancelled = {
    report() {
      throw new Cancelled();
    },
  };
  assert.throws(() => runParts(KERNEL, {}, 8, cancelled, ''), Cancelled);
  assert.notEqual(reused.take(100).buffer, buffer);
  assert.equal(reused.take(1000).length, 1000);
});
