import assert from 'node:assert/strict';
import fs, { readdirSync, readFileSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { test, type TestContext } from 'node:test';
import { UNWATCHED } from '../../src/data/task';
import { WorkerPool } from '../../src/engine/worker-pool';
import { WorkerClient } from '../../src/extension/files/worker-client';
import { readBytes } from '../../src/platform/byte-source';
import { FileChanged } from '../../src/platform/file-changed';
import { FileSource } from '../../src/platform/node/file-source';
import { cli } from '../cli/cli';
import { TRIANGLES } from '../support/hand-written';
import { pvd, vtm } from '../support/index-texts';
import { Scratch } from '../support/scratch';

const BROKEN = TRIANGLES.replace('NumberOfCells="2"', 'NumberOfCells="3"');

/** A thread that answers, unless the name of its file says how it is to die. */
const MORTAL = `const { parentPort } = require('node:worker_threads');
parentPort.on('message', ({ id, input, path = input?.name }) => {
  if (path === 'exit') process.exit(1);
  if (path === 'memory') throw Object.assign(new Error('heap'), { code: 'ERR_WORKER_OUT_OF_MEMORY' });
  parentPort.postMessage({ id, kind: 'result', value: path });
});`;

/** The disk takes so many writes, and then only a part of the next. */
function fillDiskAfter(writes: number, context: TestContext): void {
  const { writeSync } = fs;
  context.mock.method(fs, 'writeSync', (handle: number, bytes: Uint8Array, offset: number) => {
    if (writes-- > 0) return writeSync(handle, bytes, offset);
    writeSync(handle, bytes, offset, 1);
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: 'write' });
  });
  syncBuiltinESMExports();
  context.after(() => (context.mock.restoreAll(), syncBuiltinESMExports()));
}

for (const [command, input, target, writes] of [
  ['fix', 'broken.vtu', 'broken.vtu', 0],
  ['run', 'a.vtu', 'old.vtu', 0],
  ['run', 'a.vtu', 'new.csv', 0],
  ['run', 'blocks.vtm', 'out.vtm', 1],
  ['run', 'blocks.vtm', 'out.vtm', 2],
  ['run', 'a.vtu', 'out.pvtu', 1],
  ['run', 'steps.pvd', 'out.pvd', 1],
] as const) {
  test(`a disk that is full after ${writes} files of ${command} to ${target} is named, and left as it was`, async (context) => {
    const indexes = { 'blocks.vtm': vtm('a.vtu', 'old.vtu'), 'steps.pvd': pvd([0, 'a.vtu'], [1, 'old.vtu']) };
    const files = { 'a.vtu': TRIANGLES, 'old.vtu': TRIANGLES, 'broken.vtu': BROKEN, ...indexes };
    const disk = new Scratch(files);
    fillDiskAfter(writes, context);
    const { status, err } = await cli(command, disk.path(input), '-o', disk.path(target));
    assert.equal(status, 1);
    assert.match(err, /Cannot write .*: the disk is full\./);
    assert.deepEqual(readdirSync(disk.folder).sort(), Object.keys(files).sort());
    for (const [name, text] of Object.entries(files)) assert.equal(readFileSync(disk.path(name), 'utf8'), text);
  });
}

test('a file that is rewritten between two reads is not mixed, and one that only grows is read on', () => {
  const disk = new Scratch({ same: 'abcd', shorter: 'abcd', longer: 'abcd' });
  const [same, shorter, longer] = ['same', 'shorter', 'longer'].map((name) => new FileSource(disk.path(name)));
  for (const source of [same, shorter, longer]) readBytes(source, 0, 1);
  disk.write({ same: 'wxyz', shorter: 'wxy', longer: 'abcdef' });
  assert.throws(() => readBytes(same, 1, 2), FileChanged);
  assert.throws(() => readBytes(shorter, 1, 2), FileChanged);
  assert.equal(Buffer.from(readBytes(longer)).toString(), 'abcd');
});

test('a file that is deleted before its values are read is named', () => {
  const path = new Scratch({ gone: 'abcd' }).path('gone');
  const source = new FileSource(path);
  rmSync(path);
  assert.throws(() => readBytes(source), /Cannot read .*gone: there is no such file/);
});

for (const [name, message] of [
  ['exit', /stopped: its thread ended/],
  ['memory', /stopped: it ran out of memory/],
] as const) {
  test(`a thread's death by ${name} is named, and the next job gets a new thread`, async (context) => {
    const script = new Scratch({ 'mortal.cjs': MORTAL }).path('mortal.cjs');
    const [client, pool] = [new WorkerClient(script), new WorkerPool(script, 1)];
    context.after(() => client.dispose());
    await assert.rejects(client.call({ name }, 'isStale', undefined, {}), message);
    assert.equal(await client.call({ name: 'fine' }, 'isStale', undefined, {}), 'fine');
    const [dying, waiting] = [name, 'fine'].map((path) => pool.run({ path, stamp: '' }, UNWATCHED));
    await assert.rejects(dying, message);
    assert.equal(await waiting, 'fine');
  });
}
