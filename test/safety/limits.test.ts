import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { describe, test } from 'node:test';
import { LensError } from '../../src/data/errors';
import { cli, summaryFrom } from '../cli/cli';
import { image, inText } from '../diagnostics/examine';
import { TRIANGLES } from '../support/hand-written';
import { vtm } from '../support/index-texts';
import { Scratch, type Files } from '../support/scratch';
import { ARRAY_CASES, HDF_CASES, SLOW_GLOB } from './hostile/arrays';
import { MANY } from './hostile/case';
import { hostileHdf } from './hostile/fixtures';
import { INDEX_CASES } from './hostile/indexes';
import { LEGACY_CASES, TREE_CASES, XML_CASES } from './hostile/vtk';
import { serviceOf, view } from './viewing';

function firstOf(files: Files): string {
  return new Scratch(files).path(Object.keys(files)[0]);
}

async function viewersError(path: string): Promise<string> {
  try {
    const { errors, unreadable } = await view(serviceOf(path));
    return errors?.first.message ?? unreadable ?? '';
  } catch (error) {
    if (error instanceof LensError) return error.message;
    throw error;
  }
}

const FAMILIES = { XML_CASES, LEGACY_CASES, TREE_CASES, INDEX_CASES, ARRAY_CASES, HDF_CASES };

for (const [family, cases] of Object.entries(FAMILIES)) {
  describe(`every front names the error: ${family.replace('_CASES', '').toLowerCase()}`, () => {
    for (const [title, files, error] of cases) {
      test(title, async () => {
        const path = firstOf(files());
        const checked = await cli('check', path);
        assert.equal(checked.status, 1);
        assert.match(checked.out, error);
        for (const command of ['info', 'run']) assert.match((await cli(command, path)).err, error, command);
        assert.match(await viewersError(path), error);
      });
    }
  });
}

test('a glob that would take for ever is broken off', async () => {
  assert.match((await cli('check', firstOf(SLOW_GLOB()))).out, /takes too long to match/);
});

test('an HDF5 chunk is not unpacked without end', async () => {
  assert.match((await cli('check', firstOf({ 'a.vtkhdf': hostileHdf('bomb') }))).out, /"PointData\/p" are damaged/);
});

for (const [title, files] of Object.entries<Files>({
  'two named as meshes': { 'a.vtu': vtm('b.vtu'), 'b.vtu': vtm('a.vtu') },
  'one named as a mesh': { 'a.vtm': vtm('b.vtu'), 'b.vtu': vtm('c.vtm'), 'c.vtm': vtm('a.vtm') },
  'one in UTF-16': { 'a.vtm': vtm('b.vtm'), 'b.vtm': Buffer.from(`\ufeff${vtm('a.vtm')}`, 'utf16le') },
})) {
  test(`a cycle of indexes is an error: ${title}`, async () => {
    for (const command of ['check', 'run']) {
      const { status, out, err } = await cli(command, firstOf(files));
      assert.equal(status, 1);
      assert.match(out + err, /"[ab].vt[mu]" includes itself/);
    }
  });
}

test('an index that is named as a mesh is no error among blocks', async () => {
  const path = firstOf({ 'a.vtm': vtm('b.vtu'), 'b.vtu': vtm('c.vtu', 'c.vtu'), 'c.vtu': TRIANGLES });
  assert.equal((await cli('check', path)).status, 0);
});

test('an offset far beyond the end of the file is named at once', async () => {
  const appended = (name: string, offset: number): string =>
    `<DataArray type="Float64" Name="${name}" format="appended" offset="${offset}"/>`;
  // The first array has no size, so its end is sought backwards from the offset of the second.
  const text = `<VTKFile type="ImageData"><ImageData WholeExtent="0 0 0 0 0 0">
    <FieldData>${appended('a', 0)}${appended('b', 1e15)}</FieldData><Piece Extent="0 0 0 0 0 0"/></ImageData>
    <AppendedData encoding="base64">_!!!!</AppendedData></VTKFile>`;
  assert.match((await cli('check', firstOf({ 'a.vti': text }))).out, /error: "a" does not start with a length header/);
});

test('links to folders do not turn one index into billions', async () => {
  const disk = new Scratch({
    'self.vtm': vtm('p/self.vtm', 'q/self.vtm'),
    'pair.vtm': vtm('p/hidden.vtu', 'q/hidden.vtu'),
    'hidden.vtu': vtm('pair.vtm'),
    'fine.vtm': vtm('p/inner.vtm', 'q/p/inner.vtm'),
    'inner.vtm': vtm('a.vtu'),
    'a.vtu': TRIANGLES,
  });
  for (const name of ['p', 'q']) symlinkSync('.', disk.path(name));
  assert.match((await cli('check', disk.path('self.vtm'))).out, /includes itself[^]*in 1 file/);
  assert.match((await cli('check', disk.path('pair.vtm'))).out, /includes itself[^]*in 3 files/);
  assert.match((await cli('run', disk.path('pair.vtm'))).err, /includes itself/);
  assert.equal((await summaryFrom('info', disk.path('fine.vtm'))).blocks.length, 2);
});

test('a few values are not filled up to millions, and a short array still is', async () => {
  const arraysOn = async (extent: string): Promise<unknown[]> => {
    const path = firstOf({ 'a.vti': image(extent, inText('p', 'Float64', [1, 2, 3, 4, 5, 6, 7])) });
    return (await summaryFrom('info', path)).blocks[0].arrays.map(({ nonFinite }) => nonFinite);
  };
  assert.deepEqual(await arraysOn('0 399 0 399 0 399'), []);
  assert.deepEqual(await arraysOn('0 9 0 9 0 9'), [993]);
});

for (const [title, text, error] of [
  ['200,000 nested lists', '['.repeat(MANY), /nested more than 100 deep/],
  ['a thousand steps', JSON.stringify(Array(1000).fill({ type: 'surface' })), /200 steps at most/],
  ['200,000 brackets', JSON.stringify([{ type: 'threshold', where: '('.repeat(MANY) }]), /2,000 characters at most/],
  ['10^15 regions', JSON.stringify([{ type: 'partition', regions: 1e15 }]), /from 1 to 65536/],
] as const) {
  test(`a pipeline with ${title} is refused`, async () => {
    const disk = new Scratch({ 'a.vtu': TRIANGLES, 'a.json': text });
    const { status, err } = await cli('run', disk.path('a.vtu'), '--pipeline', disk.path('a.json'));
    assert.notEqual(status, 0);
    assert.match(err, error);
  });
}
