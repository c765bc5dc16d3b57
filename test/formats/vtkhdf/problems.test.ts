import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Mesh } from '../../../src/data/dataset';
import { LensError } from '../../../src/data/errors';
import { UNWATCHED } from '../../../src/data/task';
import { LanguageService } from '../../../src/engine/language/language-service';
import type { OpenFile } from '../../../src/engine/open-file';
import { summarize } from '../../../src/engine/summary';
import { hoverOver, serviceFor, textIn } from '../../engine/language/service';
import { bytesOf, inMemory } from './files';

/** Each problem's code, with the line of the header view that it points at. */
async function placed(file: OpenFile): Promise<string[]> {
  const { header, problems } = await new LanguageService(file).report('values', UNWATCHED);
  return problems.map(
    ({ code, header: { range } }) =>
      `${code} at ${
        textIn(header, range)
          .trim()
          .split(/ {2}|,/)[0]
      }`,
  );
}

for (const [code, line] of Object.entries({
  'point-id': 'Connectivity',
  'one-based': 'Connectivity',
  'cell-offsets': 'Offsets',
  'cell-type': 'Types',
  'array-length': 'Offsets',
  components: 'Points',
  'wrong-section': 'q',
  'value-type': 'q',
  count: 'NumberOfCells',
  'missing-line': 'VTKHDF/',
  extent: 'p',
})) {
  test(`${code} is named once, at ${line}`, async () => {
    assert.deepEqual(await placed(inMemory(`wrong-${code}.vtkhdf`)), [`${code} at ${line}`]);
  });
}

test('cells that are wrong are empty, and keep their cell data', async () => {
  for (const name of ['wrong-point-id.vtkhdf', 'wrong-cell-offsets.vtkhdf', 'wrong-cell-type.vtkhdf']) {
    const { cells, cellData } = (await inMemory(name).content(UNWATCHED)).blocks[0].dataset as Mesh;
    assert.deepEqual([[...cells.types], cellData.arrays[0].tuples], [[5, 0], 2]);
  }
});

test('a fault of a later step is noted when that is read, and found by a full check', async () => {
  const file = inMemory('late-fault.vtkhdf');
  assert.deepEqual((await file.content(UNWATCHED)).notes, []);
  assert.match((await file.content(UNWATCHED, 0.1)).notes.join(), /not valid/);
  assert.match((await file.problems('values', UNWATCHED))[0].message, /^In step 1: Cell 0 refers to point 999/);
});

test('a file that cannot be read says why', async () => {
  const whole = bytesOf('image.vtkhdf');
  for (const [bytes, code, words] of [
    [bytesOf('other.hdf'), 'signature', /HDF5 file, but not VTKHDF/],
    [whole.slice(0, 2000), 'truncated', /ends after 2,000 bytes of the \d,\d+/],
    [whole.slice(0, 20), 'truncated', /within its HDF5 header/],
    [whole.slice().fill(0, 60, 900), 'hdf5-damage', /damaged \(incorrect metadata checksum/],
  ] as const) {
    const file = inMemory('a.vtkhdf', bytes);
    assert.deepEqual(await placed(file), [`${code} at HDF5`]);
    await assert.rejects(file.content(UNWATCHED), words);
  }
});

test('a missing file is named in place of the zeros that HDF5 would give', async () => {
  assert.deepEqual(await placed(inMemory('virtual.vtkhdf')), ['missing-file at material']);
  assert.deepEqual((await inMemory('virtual.vtkhdf').content(UNWATCHED)).blocks[0].dataset.cellData.arrays, []);
  assert.deepEqual(await placed(inMemory('collection.vtkhdf')), ['missing-file at b1 → image.vtkhdf']);
  assert.equal((await inMemory('collection.vtkhdf').content(UNWATCHED)).blocks[0].name, 'b0');
});

test('a link that leads nowhere hides nothing else', async () => {
  const file = inMemory('broken-link.vtkhdf');
  assert.deepEqual(await placed(file), ['missing-line at q → /no/q']);
  assert.equal((await file.content(UNWATCHED)).blocks[0].dataset.cellData.arrays.length, 1);
});

test('a plug-in filter is named', async () => {
  assert.deepEqual(await placed(inMemory('lzf.vtkhdf')), ['compressor at x']);
});

test('damage anywhere gives data or an error for the user, and harms no other file', async () => {
  const whole = bytesOf('unstructured.hdf');
  let failures = 0;
  for (let at = 520; at < whole.length; at += 997) {
    const file = inMemory('a.hdf', whole.slice().fill(0xa5, at, at + 24));
    const problems = await file.problems('values', UNWATCHED);
    try {
      await summarize(await file.content(UNWATCHED), UNWATCHED);
    } catch (error) {
      assert.ok(error instanceof LensError && problems.length > 0, `at byte ${at}: ${String(error)}`);
      failures++;
    }
  }
  assert.ok(failures > 2);
  assert.deepEqual(await inMemory('unstructured.hdf').problems('values', UNWATCHED), []);
});

test('the header view lists groups, attributes and datasets', async () => {
  const { header, isText } = await serviceFor(bytesOf('table.vtkhdf')).report('layout', UNWATCHED);
  assert.equal(isText, false);
  assert.deepEqual(header.split('\n'), [
    'HDF5',
    'VTKHDF/',
    '  Type = "Table"',
    '  Version = 2 5',
    '  NumberOfRows  Int64 [1]',
    '  RowData/',
    '    name  String [2]',
    '    x  Float64 [2]',
  ]);
});

test('the outline follows the groups, and a hover gives the values', async () => {
  const [root] = await serviceFor(bytesOf('image.vtkhdf')).outline('header', UNWATCHED);
  assert.deepEqual(
    [root, ...root.children.flatMap((child) => [child, ...child.children])].map(({ name, detail }) => name + detail),
    ['VTKHDFImageData', 'CellData', 'materialInt64 [1 × 1 × 2]', 'PointData', 'vitesse éFloat32 [2 × 2 × 3 × 3]'],
  );
  assert.deepEqual(await hoverOver(bytesOf('image.vtkhdf'), 'header', 'vitesse é  '), [
    'vitesse é: Float32 [2 × 2 × 3 × 3]',
    'Path: /VTKHDF/PointData/vitesse é',
    'Expected: 12 tuples × 3 components × 4 bytes = 144 bytes',
    'Stored: 144 bytes, as expected',
    'In the file: in one run',
    'Range: 0 to 4.375',
    'First values: (0, 0.125, 0.25), (0.375, 0.5, 0.625), (0.75, 0.875, 1), …',
  ]);
});
