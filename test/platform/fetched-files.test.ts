import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Cancelled } from '../../src/data/errors';
import { UNWATCHED } from '../../src/data/task';
import { addressFrom, partsOf } from '../../src/platform/address';
import { FetchedFiles } from '../../src/platform/fetched/fetched-files';
import { FetchedPath } from '../../src/platform/fetched/fetched-path';
import { MemoryFiles } from '../support/memory-files';

test('an address keeps every part of a URI, and its neighbours keep the query', () => {
  const parts = { scheme: 'vscode-vfs', authority: 'a?b%:80', query: '{"ref":"fix/50%?"}', path: '/ä b/#?%20.vtu' };
  assert.deepEqual(partsOf(addressFrom(parts)), parts);
  const neighbour = new FetchedPath(addressFrom(parts), new FetchedFiles()).join('../../../c/./d.vtu');
  assert.deepEqual([partsOf(neighbour.path), neighbour.name], [{ ...parts, path: '/c/d.vtu' }, 'd.vtu']);
  for (const path of ['/a/b://c', 'c:\\a', '\\\\server\\share\\a']) assert.equal(partsOf(path), undefined);
});

test('a job that goes on despite a lack loses its result and its caches', async () => {
  const [files, { run }] = [new FetchedFiles(), new MemoryFiles({ 'mem:///a': 'abc' })];
  let cached: number | undefined;
  const job = () => {
    try {
      return (cached ??= files.read('mem:///a').length);
    } catch {
      return (cached = -1);
    }
  };
  assert.equal(await files.complete(job, run, UNWATCHED, () => (cached = undefined)), 3);
});

test('a job that is cancelled while it waits leaves nothing for the next', async () => {
  const [files, memory] = [new FetchedFiles(), new MemoryFiles({ 'mem:///a': 'abc' })];
  const job = () => files.stat('mem:///a')?.size;
  await assert.rejects(
    files.complete(job, () => Promise.resolve([]), UNWATCHED, assert.fail),
    Cancelled,
  );
  assert.equal(await files.complete(job, memory.run, UNWATCHED, assert.fail), 3);
});

test('a file that could not be reached is looked for again', async () => {
  const [files, memory] = [new FetchedFiles(), new MemoryFiles()];
  const attempt = () => files.complete(() => files.read('mem:///a').length, memory.run, UNWATCHED, assert.fail);
  await assert.rejects(attempt(), /Cannot read "a": there is no such file or folder/);
  memory.write('mem:///a', 'abc');
  assert.equal(await attempt(), 3);
});
