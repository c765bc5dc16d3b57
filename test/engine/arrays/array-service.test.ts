import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import type { LayoutEdit } from '../../../src/array-protocol';
import { UNWATCHED } from '../../../src/data/task';
import { bytesOf } from '../../../src/data/value-types';
import { ArrayService } from '../../../src/engine/arrays/array-service';
import { OpenFile } from '../../../src/engine/open-file';
import { Run } from '../../../src/engine/runs/run';
import { DiskPath } from '../../../src/platform/node/disk-path';
import { parseBytes, parseShape, parseVector } from '../../../webview/arrays/typed-values';
import { assertOneProblem, imageOf, open, problems, readings, sequential, tabulate } from '../../formats/fortran/files';
import { fixtureBytes } from '../../support/fixtures';

function serviceOf(file: OpenFile): ArrayService {
  return new ArrayService(file, new Run(file, file.place), () => assert.fail('Nothing should be written.'));
}

/** The file after some changes in the panel. */
async function edited(data: string | Uint8Array, ...edits: LayoutEdit[]): Promise<OpenFile> {
  let file = open(data);
  for (const edit of edits) file = open(data, (await serviceOf(file).edit({ edit }, UNWATCHED)).text);
  return file;
}

test('the panel lists each array with its values, or with how it is shown', async () => {
  const { rows, shown } = (await serviceOf(open('restart.unf')).describe({}, UNWATCHED))!;
  assert.deepEqual(
    rows.map(({ preview, display }) => preview ?? display),
    ['"channel flow"', '12, 9, 7', '40', '0.125', 'volume', 'volume', 'volume'],
  );
  assert.equal(shown, 'record5');
});

test('a new type has its shape guessed again, and C order reverses a guessed shape', async () => {
  const retyped = await edited('markers-8.unf', { kind: 'item', array: 'record2', change: { type: 'Int64' } });
  assert.deepEqual(readings(retyped), ['Int32 [3]', 'Int64 [12 × 9 × 7]']);
  const turned = await edited('markers-8.unf', { kind: 'item', array: 'record2', change: { order: 'C' } });
  assert.deepEqual((await imageOf(turned)).extent, [0, 6, 0, 8, 0, 11]);
});

test('a runner-up, or one part of a mixed record, can be chosen', async () => {
  assert.deepEqual(readings(await edited('noise.unf', { kind: 'runnerUp', array: 'record1', index: 0 })), [
    'Float32 [24 × 24]',
  ]);
  const file = await edited('restart.unf', { kind: 'item', array: 'record4_2', change: { type: 'Float32' } });
  assert.deepEqual([readings(file)[3], await problems(file)], ['Int32, Float32 [2]', []]);
});

test('a stream is cut into steps by a shape that repeats', async () => {
  const bytes = bytesOf(tabulate([12, 9, 7]));
  const shape: LayoutEdit = { kind: 'item', array: 'record1', change: { shape: [12, 9] } };
  await assertOneProblem(await edited(bytes, shape), /The last record fits 7 times/);
  await assert.rejects(serviceOf(await edited(bytes, shape)).layoutFile({ glob: '*' }, UNWATCHED), /does not fit/);
  const file = await edited(bytes, shape, { kind: 'repetition', array: 'record1', repetition: 'time' });
  assert.deepEqual([(await file.content(UNWATCHED)).times.length, await problems(file)], [7, []]);
});

test('steps can be taken as separate arrays', async () => {
  const { pointData } = await imageOf(
    await edited('fort.21', { kind: 'repetition', array: 'record2', repetition: 'separate' }),
  );
  assert.deepEqual(
    pointData.arrays.map(({ name }) => name),
    ['record2', 'record4', 'record6', 'record8'],
  );
});

test('a record length makes a file direct-access, and clearing it undoes that', async () => {
  const direct: LayoutEdit = { kind: 'file', change: { recordBytes: 448 } };
  const file = await edited('direct.bin', direct, { kind: 'item', array: 'record1', change: { shape: [12, 9] } });
  assert.deepEqual([readings(file), (await file.content(UNWATCHED)).times.length], [['Float32 [12 × 9]'], 7]);
  const undone = await edited('direct.bin', direct, { kind: 'file', change: { recordBytes: null } });
  assert.deepEqual(readings(undone), readings(open('direct.bin')));
});

test('a change that makes no layout is refused in the words of the form', async () => {
  const change = (change: object) => edited('noise.unf', { kind: 'item', array: 'record1', change });
  await assert.rejects(change({ shape: ['nx'] }), /: Not applied: "nx" is not the name of an earlier item/);
  await assert.rejects(change({ name: 'a b' }), /: Not applied: name cannot be "a b"/);
  await assert.rejects(edited('noise.unf', { kind: 'file', change: { spacing: [0] } }), /a spacing cannot be 0/);
});

test('a long line keeps its spike, and a window of it has every point', async () => {
  const values = Float64Array.from({ length: 100_003 }, (_, i) => (i === 54_321 ? 9 : Math.sin(i / 9000)));
  const service = serviceOf(
    open(sequential([values]), { spacing: [0.5], records: [{ name: 'a', type: 'Float64', shape: ['*'] }] }),
  );
  const whole = await service.line({ array: 'a' }, UNWATCHED);
  assert.ok(whole.isReduced && whole.x.length <= 4000);
  assert.deepEqual([Math.max(...whole.series[0].values), whole.x[0], whole.x.at(-1)], [9, 0, 50_001]);
  const part = await service.line({ array: 'a', window: [27_160, 27_161] }, UNWATCHED);
  assert.deepEqual([part.x[1], part.series[0].values], [27_160.5, values.slice(54_320, 54_324)]);
});

test('a pattern has bins at any scale', async () => {
  const service = serviceOf(OpenFile.fromBytes('a', fixtureBytes('vtk-array/sparse.bin')));
  const whole = await service.pattern({ array: 'stiffness', axes: [0, 1] }, UNWATCHED);
  assert.deepEqual(Array.from(whole.bins), [0, 0, 1, 1.5, 399, 0, 1, -3]);
  const corner = await service.pattern(
    {
      array: 'stiffness',
      axes: [0, 1],
      window: [
        [-1, 3],
        [0, 3],
      ],
    },
    UNWATCHED,
  );
  assert.deepEqual([Array.from(corner.bins), corner.axes[0]], [[0, 1, 1, 1.5], { begin: 0, size: 4, step: 1 }]);
});

test('a uniform first file is read like the one that was opened', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'siblings-'));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'u.0000'), sequential([new Float64Array(12 * 9 * 7).fill(3)]));
  writeFileSync(join(folder, 'u.0001'), sequential([tabulate([12, 9, 7])]));
  const place = new DiskPath(join(folder, 'u.0001'));
  const service = serviceOf(new OpenFile(place.name, place.open(), place));
  const bytes = (await service.export({ array: 'record1', extension: '.npy', time: 0 }, UNWATCHED))!;
  const { extent, pointData } = await imageOf(OpenFile.fromBytes('a.npy', bytes));
  assert.deepEqual([extent, (await pointData.arrays[0].load(UNWATCHED))[0]], [[0, 11, 0, 8, 0, 6], 3]);
});

test('the fields take what people type', () => {
  for (const text of ['24, 18, 3', '24 x 18 x 3', '24x18x3', '(24,18,3)', '[24 × 18 × 3]', '24 18 3'])
    assert.deepEqual(parseShape(text), [24, 18, 3], text);
  assert.deepEqual(parseShape('(nx + 1) * 2, *'), ['(nx + 1) * 2', '*']);
  assert.deepEqual([parseVector('1d-3'), parseVector('1, 2'), parseVector('')], [[0.001, 0.001, 0.001], [1, 2], null]);
  assert.deepEqual([parseBytes('1,024'), parseBytes('')], [1024, null]);
  assert.throws(() => parseBytes('-4'), /whole number/);
});
