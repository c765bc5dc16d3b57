// The built worker, on files that only the editor can reach.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import type { Step } from '../../src/data/steps';
import type { ArgumentOf, FileInput, Method } from '../../src/engine/worker-messages';
import { WorkerClient } from '../../src/extension/files/worker-client';
import type { Summary } from '../../src/protocol';
import { piece, pvd, pvtu, timed, vtm } from '../support/index-texts';
import { MemoryFiles, type Contents } from '../support/memory-files';
import { Scratch } from '../support/scratch';

let current: MemoryFiles;
const worker = new WorkerClient('./dist/worker.js', (errands) => current.run(errands));
after(() => worker.dispose());
let cases = 0;

function open(name: string, contents: Contents, root?: string) {
  const at = (path: string) => `mem://host/case${number}/${path}`;
  const number = ++cases;
  const files = (current = new MemoryFiles());
  for (const [path, content] of Object.entries(contents)) files.write(at(path), content);
  let input: FileInput = { name: name.split('/').at(-1)!, path: at(name), roots: root ? [at(root)] : undefined };
  const ask = <M extends Method>(method: M, argument: ArgumentOf<M>) => worker.call(input, method, argument, {});
  /** A column of the exported points. */
  const column = async (array: string, time?: number, steps?: Step[]) => {
    const options = steps?.[0].type === 'history' ? {} : ({ rows: 'points' } as const);
    await ask('exportPart', { part: { time, steps }, path: at('out.csv'), options });
    const [head, ...rows] = files.text(at('out.csv')).trim().split(/\r?\n/);
    return rows.map((row) => Number(row.split(',')[head.split(',').indexOf(array)]));
  };
  const summary = async () => (await ask('draw', { kind: 'summary' })) as Summary;
  const problems = async () => (await ask('report', 'values')).problems;
  return { files, at, ask, column, summary, problems, reopen: () => (input = { ...input }) };
}

test('a series of pieces is read, and only the step that is wanted is fetched', async () => {
  const { files, at, column } = open('run.pvd', {
    'run.pvd': pvd([0, 'out/0.pvtu'], [1, 'out\\1.pvtu']),
    'out/0.pvtu': pvtu('../a.vtu'),
    'out/1.pvtu': pvtu('../b.vtu', 'c.vtu'),
    ...{ 'a.vtu': piece(41), 'b.vtu': piece(42), 'out/c.vtu': piece(43, 2) },
  });
  assert.deepEqual(
    (await column('heat', 1)).filter((heat) => heat > 40),
    [42, 43],
  );
  assert.deepEqual(files.asked('read'), ['run.pvd', 'out/1.pvtu', 'b.vtu', 'out/c.vtu'].map(at));
});

test('many pieces or blocks are fetched together, and each once', async () => {
  const names = Array.from({ length: 40 }, (_, rank) => `p${rank}.vtu`);
  const pieces = Object.fromEntries(names.map((name, rank) => [name, piece(41, rank)]));
  for (const [name, text] of Object.entries({ 'all.pvtu': pvtu(...names), 'all.vtm': vtm(...names) })) {
    const { files, summary, reopen } = open(name, { [name]: text, ...pieces });
    assert.equal((await summary()).data?.cells, 80);
    assert.deepEqual([files.rounds.length, files.asked('read').length], [4, 41]);
    reopen();
    await summary();
    assert.deepEqual([files.rounds.length, files.asked('read').length], [5, 41]);
  }
});

test('numbered files have their own times, unless that would fetch a large run', async () => {
  const steps = { 's_1.vtu': timed(piece(41), 0.5), 's_2.vtu': timed(piece(42), 0.75) };
  const small = open('s_1.vtu', steps);
  assert.deepEqual((await small.summary()).times, [0.5, 0.75]);
  assert.equal((await small.column('heat', 0.75)).at(-1), 42);
  const large = open('s_1.vtu', steps);
  large.files.sizes.set(large.at('s_2.vtu'), 1e8);
  assert.deepEqual([(await large.summary()).times, large.files.asked('read')], [[1, 2], [large.at('s_1.vtu')]]);
});

test('a step reads another file, and other times', async () => {
  const { column } = open('run.pvd', {
    'run.pvd': pvd([0, 'a.vtu'], [1, 'b.vtu'], [2, 'c.vtu']),
    ...{ 'a.vtu': piece(41), 'b.vtu': piece(42), 'c.vtu': piece(44), 'old/a.vtu': piece(38) },
  });
  assert.equal((await column('heat_diff', 0, [{ type: 'compare', file: 'old/a.vtu' }])).at(-1), 3);
  assert.deepEqual(await column('heat', 0, [{ type: 'history', pointId: 3 }]), [41, 42, 44]);
  await assert.rejects(column('heat', 0, [{ type: 'compare', revision: 'HEAD' }]), /only for a file on a disk/);
});

test('a layout file above the data applies', async () => {
  const layout = { files: '*.unf', records: [{ name: 'level', type: 'Int32', shape: [2, 2] }] };
  const { column } = open('out/a.unf', {
    'out/a.unf': new Uint8Array(Int32Array.of(16, 5, 6, 7, 8, 16).buffer),
    'vtk-lens.layouts.json': JSON.stringify({ version: 1, layouts: [layout] }),
  });
  assert.deepEqual(await column('level'), [5, 6, 7, 8]);
});

test('a wrong path is mended, and a change is seen in the next state', async () => {
  const { files, at, problems, reopen } = open('all.pvtu', { 'all.pvtu': pvtu('A.vtu'), 'a.vtu': piece() });
  assert.match((await problems())[0].message, /no file "A.vtu", but there is "a.vtu"/);
  files.write(at('A.vtu'), piece());
  reopen();
  assert.deepEqual(await problems(), []);
});

test('no reference leaves the scheme and authority of its file', async () => {
  const disk = new Scratch({ 'x.vtu': piece() }).path('x.vtu');
  const paths = [disk, `file://${disk}`, 'mem://other/x.vtu', 'mem://host2/x.vtu', '//other/x.vtu', '../../../x.vtu'];
  const { files, summary, problems } = open('all.pvtu', { 'all.pvtu': pvtu(...paths) });
  for (const host of ['other', 'host2']) files.write(`mem://${host}/x.vtu`, piece());
  assert.match((await problems())[0].message, /5 more files are missing/);
  assert.equal((await summary()).data, undefined);
  assert.deepEqual(
    files.asked().filter((path) => !path.startsWith('mem://host/')),
    [],
  );
});

test('in an untrusted workspace, nothing outside it is asked for', async () => {
  const contents = { 'in/all.pvtu': pvtu('a.vtu', '../inner/a.vtu'), 'in/a.vtu': piece(), 'inner/a.vtu': piece() };
  const { files, at, summary, problems } = open('in/all.pvtu', contents, 'in');
  assert.match((await problems())[0].message, /leads out of the workspace/);
  assert.equal((await summary()).data?.cells, 2);
  assert.deepEqual(
    files.asked().filter((path) => !`${path}/`.startsWith(at('in/'))),
    [],
  );
});

test('what is too large to be read whole says so, and is not fetched', async () => {
  const one = open('a.vtu', { 'a.vtu': piece() });
  one.files.sizes.set(one.at('a.vtu'), 3e9);
  await assert.rejects(one.summary(), /"a.vtu" has 3(\.0+)? GB. Here a file can only be read whole, up to 500 MB/);
  const names = ['a.vtu', 'b.vtu', 'c.vtu'];
  const many = open('all.pvtu', { 'all.pvtu': pvtu(...names), ...Object.fromEntries(names.map((n) => [n, piece()])) });
  for (const name of names) many.files.sizes.set(many.at(name), 4e8);
  await assert.rejects(many.summary(), /needs more than 1(\.0+)? GB of files/);
  assert.deepEqual([one.files.asked('read'), many.files.asked('read')], [[], [many.at('all.pvtu')]]);
});

test('an export writes its index last and replaces no pieces, in any file system', async () => {
  const { files, at, ask } = open('a.vtu', { 'a.vtu': piece() });
  for (const name of ['e.pvtu', 'e.pvtu']) await ask('exportPart', { part: {}, path: at(name) });
  assert.deepEqual(files.asked('write'), ['e/e_0.vtu', 'e.pvtu', 'e-2/e_0.vtu', 'e.pvtu'].map(at));
  files.isReadOnly = true;
  await assert.rejects(ask('exportPart', { part: {}, path: at('f.vtm') }), /Cannot write "f_0.vtu": it is read-only/);
  assert.ok(!files.asked('write').includes(at('f.vtm')));
  const onDisk = new Scratch().path('a.vtk');
  await ask('exportPart', { part: {}, path: onDisk });
  assert.match(readFileSync(onDisk, 'latin1'), /POINTS 4/);
});
