import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import type { FileService } from '../../../src/engine/file-service';
import { Members } from '../../../src/engine/runs/members';
import { numberedLike } from '../../../src/engine/runs/numbered-files';
import { FileChanged } from '../../../src/platform/file-changed';
import { DiskPath } from '../../../src/platform/node/disk-path';
import type { Colours, Field, RangeOverTime, Summary } from '../../../src/protocol';
import { count } from '../../support/datasets';
import { piece, pvd, pvtu, statesOf, timed } from '../../support/runs';
import { Scratch } from '../../support/scratch';

const HEAT: Field = { on: 'point', name: 'heat', component: 'magnitude' };

const summaryOf = async (service: FileService, time?: number, isLatest?: boolean) =>
  (await service.draw({ kind: 'summary', time, isLatest }, UNWATCHED)) as Summary;
const hottest = async (service: FileService, time?: number) =>
  ((await service.draw({ kind: 'colours', part: { time }, field: HEAT }, UNWATCHED)) as Colours).range?.max;

test('numbered files are found from any one of them', () => {
  const cases: [name: string, others: string[], numbers: number[]][] = [
    ['out_0010.vtu', ['out_0002.vtu', 'out_0100.vtu', 'out_0003.vtp', 'old_0004.vtu', 'out_.vtu'], [2, 10, 100]],
    ['s9.vtk', ['s10.vtk', 's8.vtk'], [8, 9, 10]],
    ['out_   9.vtk', ['out_  10.vtk'], [9, 10]],
    ['t_0.25.vtu', ['t_0.5.vtu', 't_1.0.vtu', 't_0.125.vtu'], [0.125, 0.25, 0.5, 1]],
    ['case1.5.vtu', ['case1.10.vtu'], [5, 10]],
    ['out_3_p1.vtu', ['out_3_p0.vtu', 'out_4_p1.vtu', 'out_4_p0.vtu'], [3, 4]],
    ['bcube.0000000', ['bcube.0000200'], [0, 200]],
    ['mesh_2d.vtu', ['mesh_3d.vtu'], []],
    ['fort.21', ['fort.22'], []],
    ['only_1.vtu', [], []],
  ];
  for (const [name, others, numbers] of cases)
    assert.deepEqual(
      numberedLike(name, others).map(({ number }) => number),
      numbers,
      name,
    );
});

test('a numbered file opens at its own step, and leads to the others', async () => {
  const scratch = new Scratch({ 'out_1.vtu': piece(41), 'out_5.vtu': piece(45), 'out_10.vtu': piece(50) });
  const service = statesOf(scratch.path('out_5.vtu'))();
  const { times, time, file } = await summaryOf(service);
  assert.deepEqual([times, time, file], [[1, 5, 10], 5, 'out_5.vtu']);
  assert.deepEqual([await hottest(service), await hottest(service, 10), await hottest(service, 4)], [45, 50, 41]);
});

test('TimeValue gives the times, unless it does not ascend', async () => {
  const scratch = new Scratch({
    'a1.vtu': timed(piece(), 0.5),
    'a2.vtu': timed(piece(), 0.75),
    'lone.vtu': timed(piece(), 3),
  });
  assert.deepEqual((await summaryOf(statesOf(scratch.path('a1.vtu'))())).times, [0.5, 0.75]);
  assert.deepEqual((await summaryOf(statesOf(scratch.path('lone.vtu'))())).times, [3]);
  scratch.write({ 'a3.vtu': timed(piece(), 0.75) });
  assert.deepEqual((await summaryOf(statesOf(scratch.path('a1.vtu'))())).times, [1, 2, 3]);
});

test('a series of parallel files gives each step, and the range of all', async () => {
  const scratch = new Scratch({
    'run.pvd': pvd([2, 'b/all.pvtu'], [-1, 'a/all.pvtu']),
    'run.vtu.series': JSON.stringify({
      'file-series-version': '1.0',
      files: [
        { name: 'b/é.vtu', time: 0.5 },
        { name: 'a/1.vtu', time: 7 },
      ],
    }),
    ...{ 'a/all.pvtu': pvtu('0.vtu', '1.vtu'), 'a/0.vtu': piece(41), 'a/1.vtu': piece(42, 1) },
    ...{ 'b/all.pvtu': pvtu('é.vtu'), 'b/é.vtu': piece(99) },
  });
  const service = statesOf(scratch.path('run.pvd'))();
  const { times, data } = await summaryOf(service);
  assert.deepEqual([times, data?.cells, data?.arrays.at(-1)?.label], [[-1, 2], 4, 'Piece']);
  assert.deepEqual([await hottest(service), await hottest(service, 2)], [42, 99]);
  const { range } = (await service.draw({ kind: 'range', field: HEAT }, UNWATCHED)) as RangeOverTime;
  assert.deepEqual([range?.min, range?.max], [10.5, 99]);
  const series = statesOf(scratch.path('run.vtu.series'))();
  assert.deepEqual(
    [(await summaryOf(series)).times, await hottest(series), await hottest(series, 7)],
    [[0.5, 7], 99, 42],
  );
});

test('a missing or broken piece hides no other, and its error is its own', async () => {
  const wrong = piece(43, 2).replace('NumberOfPoints="4"', 'NumberOfPoints="5"');
  const scratch = new Scratch({
    'all.pvtu': pvtu('0.vtu', 'gone.vtu', 'mended.vtu', 'junk.vtu'),
    '0.vtu': piece(),
    'mended.vtu': wrong,
    'junk.vtu': 'Segmentation fault',
  });
  const { data, errors, notes } = await summaryOf(statesOf(scratch.path('all.pvtu'))());
  assert.deepEqual([data?.cells, errors?.count, errors?.first.name], [4, 3, undefined]);
  assert.deepEqual(errors?.paths, [scratch.path('mended.vtu'), scratch.path('junk.vtu')]);
  assert.deepEqual(notes, ['2 of 4 pieces cannot be read, and are left out.']);
});

test('a step that is still being written is awaited, and is an error only once it has stopped', async () => {
  const half = piece(50).slice(0, 400);
  const scratch = new Scratch({ 'run.pvd': pvd([0, '0.vtu'], [1, '1.vtu']), '0.vtu': piece(41) });
  scratch.write({ '1.vtu': half }, true);
  const open = statesOf(scratch.path('run.pvd'));
  const [asked, latest] = [await summaryOf(open(), 1), await summaryOf(open(), undefined, true)];
  assert.deepEqual([asked.awaited, asked.errors], ['1.vtu', undefined]);
  assert.deepEqual([latest.time, latest.isProvisional, latest.errors], [0, true, undefined]);
  scratch.write({ '1.vtu': half });
  const stopped = await summaryOf(statesOf(scratch.path('run.pvd'))(), 1);
  assert.deepEqual([stopped.awaited, stopped.errors?.first.name], [undefined, '1.vtu']);
  scratch.write({ '1.vtu': piece(50) }, true);
  const whole = await summaryOf(open(), undefined, true);
  assert.deepEqual([whole.time, whole.awaited, whole.errors], [1, undefined, undefined]);
});

test('an index that is open at its end, and lists a step before writing it, shows the steps so far', async () => {
  const scratch = new Scratch({ '0.vtu': piece(41) });
  scratch.write({ 'run.pvd': pvd([0, '0.vtu'], [1, '1.vtu']).replace(/<\/Collection>[^]*/, '<DataSet times') }, true);
  const service = statesOf(scratch.path('run.pvd'))();
  const { time, times, errors, data } = await summaryOf(service, undefined, true);
  assert.deepEqual([time, times, errors, data?.cells], [0, [0, 1], undefined, 2]);
  assert.equal((await service.report('layout', UNWATCHED)).isUnfinished, true);
});

test("a step's version changes with its own files, and not as the run grows", async () => {
  const scratch = new Scratch({ 'run.pvd': pvd([0, 'a.vtu']), 'a.vtu': piece(41), 'b.vtu': piece(42) });
  const open = statesOf(scratch.path('run.pvd'));
  const first = open();
  const { version } = await summaryOf(first, 0);
  assert.equal(first.isStale(), false);
  scratch.write({ 'run.pvd': pvd([0, 'a.vtu'], [1, 'b.vtu']) });
  assert.equal(first.isStale(), true);
  assert.equal((await summaryOf(open(), 0)).version, version);
  scratch.write({ 'a.vtu': piece(43) });
  await assert.rejects(open().draw({ kind: 'geometry', part: { time: 0, version } }, UNWATCHED), FileChanged);
  assert.equal(await hottest(open(), 0), 43);
});

test('steps are kept as far as the budget reaches', async () => {
  const scratch = new Scratch(Object.fromEntries(count(4).map((step) => [`${step}.vtu`, piece()])));
  const members = new Members();
  const read = async (step: number) =>
    (
      await members.read(
        new DiskPath(scratch.path('index')),
        [new DiskPath(scratch.path(`${step}.vtu`))],
        UNWATCHED,
        undefined,
      )
    )[0];
  members.budget = 80_000;
  const [oldest, newer] = [await read(0), await read(1)];
  await read(2);
  assert.equal(await read(1), newer);
  assert.notEqual(await read(0), oldest);
});

test('1,024 pieces open with few handles, and 1,000 steps are listed without being read', async (context) => {
  const names = count(1024).map((number) => `p/${number}.vtu`);
  const scratch = new Scratch({
    ...Object.fromEntries(names.map((name, number) => [name, piece(100 + number, number)])),
    'all.pvtu': pvtu(...names),
    'run.pvd': pvd(...names.slice(0, 1000).map((name, step): [number, string] => [step, name])),
  });
  const opened = context.mock.method(DiskPath.prototype, 'open');
  assert.equal((await summaryOf(statesOf(scratch.path('run.pvd'))())).times.length, 1000);
  assert.equal(opened.mock.callCount(), 2);
  // A mock records a stack trace for each call.
  opened.mock.restore();
  const service = statesOf(scratch.path('all.pvtu'))();
  assert.deepEqual([(await summaryOf(service)).data?.cells, await hottest(service)], [2048, 1123]);
  if (process.platform === 'linux') assert.ok(readdirSync('/proc/self/fd').length < 100);
});
