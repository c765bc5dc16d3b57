import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { runCli } from '../../../src/cli/cli';
import { UNWATCHED } from '../../../src/data/task';
import { fortranDocumentOf, READERS } from '../../../src/engine/arrays/array-file';
import type { Layout } from '../../../src/formats/fortran/layout/layout';
import { settledLayout } from '../../../src/formats/fortran/layout/settle';
import { fixtureBytes } from '../../support/fixtures';
import { Scratch } from '../../support/scratch';
import { assertNear, assertOneProblem, imageOf, open, pointValues, problems, readings, tabulate } from './files';

const P = tabulate([12, 9, 7]);

async function cli(...args: string[]) {
  const [out, err]: string[][] = [[], []];
  const status = await runCli(args, { out: (text) => out.push(text), err: (text) => err.push(text) });
  return { status, out: out.join('\n'), err: err.join('\n') };
}

test('a layout wins over the guess, and places the grid', async () => {
  const layout: Layout = {
    origin: [1, 2],
    spacing: [0.5, 0.25],
    records: [{}, { name: 'p', type: 'Float64', shape: [108, '*'] }],
  };
  const { extent, origin, spacing } = await imageOf(open('markers-8.unf', layout));
  assert.deepEqual(
    [extent, origin, spacing],
    [
      [0, 107, 0, 6, 0, 0],
      [1, 2, 0],
      [0.5, 0.25, 1],
    ],
  );
});

test('an offset and C order read a raw file', async () => {
  const file = open('stream.bin', {
    access: 'stream',
    offset: 12,
    records: [{ name: 'p', shape: [7, 9, 12], order: 'C' }],
  });
  assert.deepEqual(await problems(file), []);
  assertNear(
    await pointValues(file, 'p'),
    tabulate([7, 9, 12], (k, j, i) => P[i - 1 + 12 * (j - 1) + 108 * (k - 1)]),
  );
});

test('direct-access records are stacked without their padding', async () => {
  const records = [{ repeat: '*', as: 'planes', records: [{ name: 'p', type: 'Float32', shape: [12, 9] }] }] as const;
  assertNear(await pointValues(open('direct.bin', { recordBytes: 448, records }), 'p'), P);
});

test('a size may change from step to step', async () => {
  const file = open('particles.unf', 'real(8) x(n)\ndo\nwrite(9) n, x\nend do', 'x');
  assertNear(await pointValues(file, 'x', 3), P.subarray(0, 9));
});

const MISFITS: [file: string, layout: Layout | string, message: RegExp][] = [
  [
    'markers-8.unf',
    'real p(nx,ny,nz)\nwrite(1) nx,ny,nz\nwrite(1) p',
    /record 2 "p" as Float32 \[12 × 9 × 7\], which takes 3,024 bytes, but it holds 6,048: 3,024 more. Float64 \[12 × 9 × 7\]/,
  ],
  [
    'markers-8.unf',
    { records: [{}, { type: 'Float64', shape: [13, 10, 8] }] },
    /2,272 fewer. Float64 \[12 × 9 × 7\] would fit/,
  ],
  ['markers-8.unf', { records: [{}, { shape: [100] }] }, /100 values, but its 6,048 bytes are 60.48 for each/],
  ['markers-8.unf', { records: [{}, {}, { name: 'q' }] }, /goes on with "q", but the file ends after 2 records/],
  ['markers-8.unf', { byteOrder: 'big' }, /This would fit: Fortran sequential, little-endian, 8-byte markers/],
  ['stream.bin', { access: 'sequential' }, /it has no record markers/],
  [
    'stream.bin',
    { access: 'stream', records: [{ type: 'Float32', shape: [12, 9, 7] }] },
    /leaves 12 bytes.*an offset of 12 would fit/,
  ],
];
test('a layout that does not fit says by how much, and what would', async () => {
  for (const [name, layout, message] of MISFITS) {
    await assertOneProblem(open(name, layout), /^error layout-mismatch/);
    await assertOneProblem(open(name, layout), message);
  }
});

test('a broken layout file is named, and the data is still read', async () => {
  for (const [text, message] of [
    ['{"version": 2, "layouts": []}', /needs a newer VTK Lens/],
    [
      '{"version": 1, "layouts": [{"files": "*", "records": [{"type": "real"}]}]}',
      /layouts\[0\].records\[0\].type must be one of/,
    ],
    [
      '{"version": 1, "layouts": [{"files": "*", "records": [{"shape": ["nx"]}]}]}',
      /"nx" is not the name of an earlier item/,
    ],
    ['{"version": 1,', /not valid JSON/],
  ] as const) {
    const file = open('markers-8.unf', text);
    await assertOneProblem(file, message);
    assertNear(await pointValues(file, 'record2'), P);
  }
});

test('a settled layout reads each file as the guess did', async () => {
  for (const name of [
    'bcube.0000000',
    'restart.unf',
    'fort.21',
    'planes.unf',
    'particles.unf',
    'stream.bin',
    'noise.unf',
  ]) {
    const guessed = open(name);
    const stated = open(name, settledLayout(fortranDocumentOf(guessed, UNWATCHED).structure, {}));
    assert.deepEqual(await problems(stated), [], name);
    assert.deepEqual(readings(stated), readings(guessed), name);
    assert.deepEqual((await imageOf(stated)).extent, (await imageOf(guessed)).extent, name);
  }
});

test('a file name stays one string in reader code', () => {
  const document = fortranDocumentOf(open('bcube.0000000'), UNWATCHED);
  const name = 'a"\'\nimport os';
  assert.ok(
    READERS.python(document, name).includes(String.raw`FortranFile("a\x22'\x0aimport os", "r", header_dtype=">u4")`),
  );
  assert.match(
    READERS.python(document, name),
    /record1 = f.read_record\(">f8"\).reshape\(\(12, 12, 12, 3\), order="F"\)/,
  );
  assert.match(READERS.fortran(document, name), /file='a"''' \/\/ &\n +char\(10\) \/\/ &\n +'import os'/);
});

test('the command line saves a layout for a glob, and uses it in the folders below', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'layouts-'));
  context.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'run'));
  const [first, second, source, saved] = ['p.0001', 'run/p.0002', 'out.f90', 'vtk-lens.layouts.json'].map((name) =>
    join(folder, name),
  );
  for (const path of [first, second]) writeFileSync(path, fixtureBytes('fortran/subrecords.unf'));
  writeFileSync(source, 'real(8) :: pressure(nx, ny * nz)\nwrite(21) nx, ny, nz\nwrite(21) pressure');
  writeFileSync(saved, '{"version": 1, "layouts": [{"files": "*.other", "offset": 4}]}');
  assert.equal((await cli('layout', first, '--layout', source, '--save')).status, 0);
  const { layouts } = JSON.parse(readFileSync(saved, 'utf8'));
  assert.deepEqual(
    layouts.map(({ files }: Layout) => files),
    ['*.other', 'p.[0-9]*'],
  );
  const { fortran } = JSON.parse((await cli('info', second, '--json')).out);
  assert.deepEqual(fortran.records[1], { bytes: 6048, type: 'Float64', shape: [12, 63], name: 'pressure' });
  assert.equal((await cli('run', second, '-o', join(folder, 'p.vti'))).status, 0);
  assert.deepEqual(
    JSON.parse((await cli('info', join(folder, 'p.vti'), '--json')).out).blocks[0].extent,
    [0, 11, 0, 62, 0, 0],
  );
  assert.match(
    (await cli('info', second, '--array', 'q')).err,
    /There is no array "q". The file has "nx", "ny", "nz" and "pressure"/,
  );
});

test('an empty --layout, or an empty file for it, is refused and not guessed around', async () => {
  const disk = new Scratch({ 'a.unf': fixtureBytes('fortran/restart.unf'), 'empty.json': ' \n' });
  for (const command of ['info', 'check', 'run', 'layout']) {
    const unnamed = await cli(command, disk.path('a.unf'), '--layout', '');
    const empty = await cli(command, disk.path('a.unf'), '--layout', disk.path('empty.json'));
    assert.deepEqual([unnamed.status, unnamed.out, empty.status, empty.out], [2, '', 1, ''], command);
    assert.match(unnamed.err, /--layout is empty/);
    assert.match(empty.err, /empty.json is empty/);
  }
  disk.write({ 'vtk-lens.layouts.json': '' });
  assert.match((await cli('check', disk.path('a.unf'))).out, /cannot be used: it is empty/);
});
