import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { Hdf5File } from '../../../src/formats/hdf5/hdf5-file';
import { EndlessCall, Hdf5Error } from '../../../src/formats/hdf5/library';
import { Patience } from '../../../src/formats/hdf5/patience';
import { readTree, type Hdf5Dataset } from '../../../src/formats/hdf5/tree';
import { Store } from '../../../src/formats/vtkhdf/store';
import { memorySource, type ByteSource } from '../../../src/platform/byte-source';
import { bytesOf } from './files';

const ALLOWANCE = 800;

/** Plays through a call that needs `work` on a core and `wait` on the disk. The first try may be held up by `pause`. */
function play({ work = 100, wait = 0, share = 1, pause = 0 }): { isDone: boolean; worked: number } {
  const patience = new Patience(ALLOWANCE, () => share);
  for (let worked = 0, held = pause; ; held = 0) {
    if (held + wait + work / share <= patience.limit) return { isDone: true, worked };
    const waited = Math.min(wait, patience.limit);
    const busy = Math.max(held, patience.limit - waited);
    worked += held > 0 ? 0 : busy * share;
    if (!patience.allowsAnotherTry(busy, waited)) return { isDone: false, worked };
  }
}

test('a call without end is given up after its allowance of processor time, however busy the machine', () => {
  for (const share of [1, 0.5, 0.02]) {
    const { isDone, worked } = play({ work: Infinity, share });
    assert.ok(!isDone && worked >= ALLOWANCE && worked < 1.55 * ALLOWANCE, `${worked} at ${share}`);
  }
});

test('a sound call outlasts a busy machine, a slow disk and a process that was stopped', () => {
  for (const trouble of [{ share: 0.02 }, { wait: 600_000 }, { share: 0.05, wait: 20_000 }, { pause: 3_600_000 }])
    assert.ok(play(trouble).isDone, JSON.stringify(trouble));
});

test('a call that is broken off on a slow disk is made again, with the same result', async () => {
  const source = memorySource(bytesOf('image.vtkhdf'));
  let reads = 0;
  const slow: ByteSource = {
    size: source.size,
    readInto(target, position) {
      if (reads++ === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.8 * ALLOWANCE);
      source.readInto(target, position);
    },
  };
  const treeOf = (bytes: ByteSource) => readTree(new Hdf5File(bytes), () => true, UNWATCHED);
  assert.deepEqual(await treeOf(slow), await treeOf(source));
});

/** How often a file whose every read fails is read for so many datasets, and the last error. */
async function readsOf(failure: Hdf5Error, paths: readonly string[]): Promise<[number, string]> {
  const file = new Hdf5File(memorySource(bytesOf('image.vtkhdf')));
  let [reads, message] = [0, ''];
  file.use = () => (reads++, Promise.reject(failure));
  const store = new Store(file);
  for (const path of paths) {
    const dataset: Hdf5Dataset = {
      ...{ kind: 'dataset', name: path, path, attributes: new Map(), shape: [1], isScalar: false, filters: [] },
      storage: { type: 'Int8', size: 1, vlen: false },
    };
    await store.table(dataset, UNWATCHED).catch((error: Error) => (message = error.message));
  }
  return [reads, message];
}

test('a failed read is not made again, and a small file gets only a few', async () => {
  const [damage, many] = [new Hdf5Error('bad'), [...'abcdefghijklmnop']];
  const message = 'are damaged (bad). Write or copy the file again.';
  assert.deepEqual(await readsOf(damage, [...'aaaaaaaab']), [2, `The values of "b" ${message}`]);
  assert.deepEqual(await readsOf(damage, many), [6, `The values of "f" ${message} No more of its values are read.`]);
  assert.equal((await readsOf(new EndlessCall(), many))[0], 1);
});
