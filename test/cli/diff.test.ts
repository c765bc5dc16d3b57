import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { convert } from '../../src/data/convert';
import { loadedArray } from '../../src/data/data-array';
import type { Block, Dataset } from '../../src/data/dataset';
import { tableOf } from '../../src/data/table';
import { UNWATCHED } from '../../src/data/task';
import { exportDataset } from '../../src/engine/export';
import { openOther } from '../../src/engine/pipeline/other-files';
import { readBytes } from '../../src/platform/byte-source';
import { DiskPath } from '../../src/platform/node/disk-path';
import { assertAllClose } from '../support/close';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf, valuesOf } from '../support/datasets';
import { fixtureBytes } from '../support/fixtures';
import { outcomeOf } from '../support/pipelines';
import { openPath, piece, pvd, pvtu } from '../support/runs';
import { Scratch } from '../support/scratch';
import { cli, summaryFrom } from './cli';

const rod = (p: number[], c = [1, 1]): Dataset =>
  imageOf([0, 2, 0, 0, 0, 0], { pointData: attributesOf(doubles('p', p)), cellData: attributesOf(doubles('c', c)) });
const blocksOf = (named: Record<string, Dataset>): Block[] =>
  Object.entries(named).map(([name, dataset]) => ({ name, dataset }));

async function compared(own: Dataset | Block[], other: Dataset | Block[]) {
  const [mine, theirs] = [own, other].map((each) => (Array.isArray(each) ? each : blocksOf({ '': each })));
  const outcome = await outcomeOf(mine, [{ type: 'compare', file: 'b' }], { open: async () => theirs });
  const { columns } = outcome.tables![0];
  const values = await Promise.all(columns.map((column) => column.load(UNWATCHED)));
  const rows = count(columns[0].tuples).map((row) =>
    Object.fromEntries(columns.map(({ name }, i) => [name, values[i][row]])),
  );
  return { ...outcome, rows, dataset: outcome.blocks[0].dataset };
}

test('compare gives each difference as a field, the largest active, and a table of norms', async () => {
  const { dataset, rows } = await compared(rod([4, 0, NaN], [1, 9]), rod([1, 4, 0], [1, 1]));
  assert.deepEqual(await valuesOf(dataset.pointData, 'p_diff'), [3, -4, NaN]);
  assert.deepEqual(await valuesOf(dataset.pointData, 'p'), [4, 0, NaN]);
  assert.deepEqual([dataset.pointData.active, dataset.cellData.active], [{}, { Scalars: 'c_diff' }]);
  const [c, p] = rows;
  assert.deepEqual([c.array, c.on, c.max, c.id, c.x], ['c', 'cell', 8, 1, 1.5]);
  assert.deepEqual([p.max, p.L2, p.differing, p.nanMismatches, p.id, p.x], [4, 5, 3, 1, 1, 1]);
  assertAllClose([Number(p.relativeL2)], [5 / Math.sqrt(17)]);
});

test('compare takes equal NaNs and infinities as the same, and huge values without overflow', async () => {
  assert.deepEqual((await compared(rod([NaN, Infinity, 0]), rod([NaN, Infinity, -0]))).notes, [
    'compare: The two are the same.',
  ]);
  const [p] = (await compared(rod([3e200, 4e200, Infinity]), rod([0, 0, -Infinity]))).rows;
  assertAllClose([Number(p.L2), Number(p.nanMismatches)], [5e200, 1]);
});

test('compare pairs blocks by name, and names the arrays that only one side has', async () => {
  const bare = imageOf([0, 2, 0, 0, 0, 0], {
    cellData: attributesOf(doubles('c', [1, 1]), doubles('vtkBlock', [0, 0])),
  });
  const own = blocksOf({ a: rod([1, 1, 1]), b: rod([2, 2, 5]), c: bare });
  const { rows, notes } = await compared(own, blocksOf({ c: rod([0, 0, 0]), b: rod([2, 2, 1]), a: rod([4, 1, 1]) }));
  assert.deepEqual([rows.length, rows[0].max, rows[0].L2, rows[0].block, rows[0].id], [2, 4, 5, 'b', 2]);
  assert.deepEqual(notes, ['compare: It cannot compare "p" (only in the second, in block c).']);
  await assert.rejects(compared(own, own.slice(1)), /One has 3 blocks, and the other 2. Only one of them has "a"/);
});

test('compare reports moved points, and refuses other cells', async () => {
  const triangle = (y: number, ids = [0, 1, 2], type: number = CellType.Triangle) =>
    meshOf([0, 0, 0, 1, 0, 0, 0, y, 0], [{ type, ids }]);
  const { rows, dataset } = await compared(triangle(3), triangle(1, [0, 1, 2], CellType.Polygon));
  assert.deepEqual([rows[0].array, rows[0].max, rows[0].id, rows[0].component], ['coordinates', 2, 2, 1]);
  assert.deepEqual(await valuesOf(dataset.pointData, 'coordinates_diff'), [0, 0, 0, 0, 0, 0, 0, 2, 0]);
  await assert.rejects(compared(triangle(1), triangle(1, [0, 2, 1])), /cell 0 does not join the same points/);
  await assert.rejects(compared(triangle(1), triangle(1, [0, 1, 2], CellType.PolyLine)), /triangle in one, and a poly/);
  await assert.rejects(compared(triangle(1), rod([1, 2, 3])), /one has 1 cell, and the other 2/);
  await assert.rejects(compared(imageOf([0, 1, 0, 2, 0, 0]), imageOf([0, 2, 0, 1, 0, 0])), /2 × 3 × 1 points, and/);
  const box = imageOf([0, 2, 0, 1, 0, 1]);
  assert.deepEqual((await compared(convert(box, 'unstructured'), convert(box, 'structured'))).rows, []);
});

test('compare leaves out the values that both sides hide', async () => {
  const hiding = (c: number[]) => ({
    ...rod([0, 0, 0]),
    cellData: attributesOf(doubles('c', c), ...ghosts([1, 0]).arrays),
  });
  assert.equal((await compared(hiding([100, 3]), hiding([0, 1]))).rows[0].L2, 2);
});

async function filesOf(datasets: Record<string, Dataset>): Promise<Scratch> {
  const scratch = new Scratch();
  for (const [name, dataset] of Object.entries(datasets)) {
    const options = { encoding: name.includes('ascii') ? 'ascii' : 'raw' } as const;
    scratch.write({ [name]: readBytes(await exportDataset(dataset, name, options, UNWATCHED)) });
  }
  return scratch;
}

function diffIn(scratch: Scratch, a: string, b: string, ...options: string[]) {
  return cli('diff', scratch.path(a), scratch.path(b), ...options);
}

test('diff finds one grid the same in every format', async () => {
  const pointData = attributesOf(doubles('p', count(8).map(Math.sqrt)));
  const grid = imageOf([3, 4, 7, 8, 1, 2], { origin: [0.1, 0.2, 0.3], spacing: [0.1, 0.7, 1 / 3], pointData });
  const names = ['a.vti', 'a.vtr', 'a.vts', 'ascii.vtu', 'ascii.vtk'];
  const scratch = await filesOf(Object.fromEntries(names.map((name) => [name, grid])));
  for (const name of names) assert.match((await diffIn(scratch, name, 'a.vti')).out, /are the same: 1 array\.$/, name);
});

test('diff heeds tolerances, for all arrays and for one, and ignores arrays', async () => {
  const scratch = await filesOf({ 'a.vti': rod([1, 2, 101], [1, 1.5]), 'b.vti': rod([1, 2, 100]) });
  const cases: [number, string][] = [
    [1, '--atol 0.5'],
    [0, '--atol 1'],
    [0, '--atol 0.5 --rtol p=0.01'],
    [1, '--atol 0.5 --rtol p=0.004'],
    [1, '--atol c=0.1 --atol 1'],
    [0, '--ignore c --rtol 0.01'],
    [0, '--ignore *'],
    [2, '--atol p=x'],
    [2, '--rtol=-1'],
    [2, 'third.vti'],
    [2, `-o ${scratch.path('b.vti')}`],
  ];
  for (const [status, options] of cases)
    assert.equal((await diffIn(scratch, 'a.vti', 'b.vti', ...options.split(' '))).status, status, options);
  const { out, err } = await diffIn(scratch, 'a.vti', 'b.vti', '--ignore', 'q*', '-o', scratch.path('d.csv'));
  assert.match(
    out,
    /differ: 2 of 2 arrays\.\n {2}p \(point\): 1 of 3 values differs; max 1, L2 1, relative 0\.0099975\n/,
  );
  assert.match(out, /at point 2 \(2, 0, 0\): 101 against 100/);
  assert.equal(err, 'note: No array is named "q*".');
  assert.match(readFileSync(scratch.path('d.csv'), 'utf8'), /^x,y,z,p_diff,p\n.*\n.*\n2,0,0,1,101\n$/);
  assert.equal((await diffIn(scratch, 'a.vti', 'none.vti')).status, 1);
});

test('diff tells 64-bit integers and texts apart', async () => {
  const table = (id: bigint, word: string) =>
    tableOf(1, [loadedArray('id', 'Int64', 1, BigInt64Array.of(id)), loadedArray('word', 'String', 1, [word])], []);
  const scratch = await filesOf({ 'a.vtp': table(2n ** 60n + 1n, 'x'), 'ascii.vtk': table(2n ** 60n, 'y') });
  const { same, steps } = JSON.parse((await diffIn(scratch, 'a.vtp', 'ascii.vtk', '--atol', 'word=5', '--json')).out);
  const [id, word] = steps[0].arrays;
  assert.deepEqual([same, id.max, id.at.values], [false, 1, ['1152921504606846977', '1152921504606846976']]);
  assert.deepEqual([word.same, word.at.values], [false, ['x', 'y']]);
});

test('diff finds one changed value in a Fortran file', async () => {
  const bytes = fixtureBytes('fortran/restart.unf');
  const changed = bytes.map((byte, i) => (i === bytes.length - 10 ? byte ^ 1 : byte));
  const scratch = new Scratch({ 'a.unf': bytes, 'b.unf': bytes, 'c.unf': changed });
  assert.equal((await diffIn(scratch, 'a.unf', 'b.unf')).status, 0);
  assert.match((await diffIn(scratch, 'a.unf', 'c.unf')).out, /: 1 of [\d,]+ values? differs/);
});

const RUN = { 'run.pvd': pvd([0, 's_0.vtu'], [0.5, 's_1.vtu']), 's_0.vtu': piece(50), 's_1.vtu': piece(60) };
const within = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

test('diff takes every time step, or one', async () => {
  const scratch = new Scratch({ ...RUN, ...within('b', { ...RUN, 's_1.vtu': piece(62) }) });
  scratch.write({ 'short.pvd': pvd([0, 's_0.vtu']), 'late.pvd': pvd([0, 's_0.vtu'], [0.6, 's_1.vtu']) });
  assert.match((await diffIn(scratch, 'run.pvd', 'b/run.pvd')).out, /1 of 2 time steps\.\nTime 0\.5\n {2}heat.*max 2/);
  assert.equal((await diffIn(scratch, 'run.pvd', 'b/run.pvd', '--time', '0')).status, 0);
  assert.equal((await diffIn(scratch, 's_0.vtu', 'b/s_0.vtu')).status, 0);
  assert.match((await diffIn(scratch, 'run.pvd', 'short.pvd')).out, /One has 2 time steps, and the other 1/);
  assert.match((await diffIn(scratch, 'run.pvd', 'late.pvd')).out, /The times differ: 0.5 against 0.6/);
  assert.equal((await diffIn(scratch, 'run.pvd', 'late.pvd', '--atol', 'time=0.2')).status, 0);
});

async function heatOf(scratch: Scratch, name: string, wanted: Parameters<typeof openOther>[1]): Promise<number> {
  const [{ dataset }] = await openOther(openPath(scratch.path(name)), wanted, UNWATCHED);
  return Math.max(...((await valuesOf(dataset.pointData, 'heat')) as number[]));
}

test('a step reads the other file at the same time', async () => {
  const scratch = new Scratch({ ...RUN, ...within('b', { ...RUN, 's_1.vtu': piece(62) }), 'one.vtu': piece(70) });
  assert.equal(await heatOf(scratch, 'run.pvd', { path: 'b/run.pvd', time: 0.5 }), 62);
  assert.equal(await heatOf(scratch, 's_0.vtu', { path: 'b/s_0.vtu', time: 1 }), 62);
  assert.equal(await heatOf(scratch, 's_1.vtu', { path: 's_0.vtu', time: 1 }), 50);
  assert.equal(await heatOf(scratch, 'run.pvd', { path: 'one.vtu', time: 0.5 }), 70);
  await assert.rejects(heatOf(scratch, 's_0.vtu', { path: 'run.pvd', time: 1 }), /no step at time 1\. Its times run/);
});

test('a later step that reads other times gets the difference at each', async () => {
  const scratch = new Scratch({ ...RUN, ...within('b', { ...RUN, 's_1.vtu': piece(62) }) });
  const steps = [
    { type: 'compare', file: 'b/run.pvd' },
    { type: 'history', point: [0, 1, 0] },
  ];
  await cli('run', scratch.path('run.pvd'), '--pipeline', JSON.stringify(steps), '-o', scratch.path('h.csv'));
  const [names, ...rows] = readFileSync(scratch.path('h.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  assert.deepEqual(
    rows.map((row) => Number(row[names.indexOf('heat_diff')])),
    [0, -2],
  );
});

function committed(scratch: Scratch): Scratch {
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  for (const args of [['init'], ['add', '-f', '.'], ['commit', '--no-verify', '-m', 'Results']])
    execFileSync('git', ['-C', scratch.folder, ...settings, ...args], { stdio: 'ignore' });
  return scratch;
}

test('a revision is read from git, with its pieces and steps', async () => {
  const scratch = new Scratch(within('my run', { ...RUN, 'all.pvtu': pvtu('s_0.vtu', 'link.vtu') }));
  symlinkSync('s_1.vtu', scratch.path('my run/link.vtu'));
  committed(scratch).write({ 'my run/s_1.vtu': piece(64) });
  assert.equal(await heatOf(scratch, 'my run/s_0.vtu', { revision: 'HEAD', time: 1 }), 60);
  assert.equal(await heatOf(scratch, 'my run/run.pvd', { revision: 'HEAD', time: 0.5 }), 60);
  const index = scratch.path('my run/all.pvtu');
  assert.match((await cli('diff', index, '--git', 'HEAD')).out, /at HEAD differ[^]*64 against 60/);
  const { arrays } = (await summaryFrom('run', index, '--pipeline', '[{"type": "compare"}]')).blocks[0];
  assert.equal(arrays.find(({ name }) => name === 'heat_diff')!.max, 4);
});

test('a large file is read from git through a temporary file', () => {
  const bytes = new Uint8Array(17 << 20).fill(7, -3);
  const source = new DiskPath(committed(new Scratch({ big: bytes })).path('big')).atRevision('HEAD').open();
  assert.deepEqual([source.size, ...readBytes(source, source.size - 4)], [bytes.length, 0, 7, 7, 7]);
});

test('git says what it lacks', async (context) => {
  const oid = 'ab'.repeat(32);
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize 900\n`;
  const scratch = committed(new Scratch({ 'a.vtu': pointer, 'a.pvtu': pvtu('a.vtu'), 'b.pvtu': pvtu('new.vtu') }));
  scratch.write({ 'a.vtu': piece(), 'new.vtu': piece() });
  const errorOf = async (name: string, revision = 'HEAD', from = scratch) =>
    (await cli('diff', from.path(name), `--git=${revision}`)).err;
  assert.match(await errorOf('a.vtu'), /"a.vtu" is a Git LFS pointer/);
  assert.match(await errorOf('a.pvtu'), /"a.vtu" is a Git LFS pointer/);
  assert.match(await errorOf('new.vtu'), /Git has no file "new.vtu" at HEAD/);
  assert.match(await errorOf('b.pvtu'), /at HEAD cannot be read.*new\.vtu/);
  assert.match(await errorOf('a.vtu', 'v9'), /no commit, branch or tag "v9"/);
  assert.match(await errorOf('a.vtu', '--all'), /"--all" is not a git revision/);
  assert.match(await errorOf('a.vtu', 'HEAD', new Scratch({ 'a.vtu': piece() })), /not in a git repository/);
  scratch.write({ [`.git/lfs/objects/ab/ab/${oid}`]: piece() });
  assert.equal((await cli('diff', scratch.path('a.pvtu'), '--git', 'HEAD')).status, 0);
  const { PATH } = process.env;
  context.after(() => (process.env.PATH = PATH));
  process.env.PATH = scratch.folder;
  assert.match(await errorOf('a.vtu'), /needs git, which is not on PATH/);
});
