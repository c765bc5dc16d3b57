import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { ROOT, scratchFolder } from '../../scripts/lib/paths.mjs';
import { check, convert, fix, read } from '../../src/library/library';

const sample = (name: string) => join(ROOT, 'samples', name);
const folder = scratchFolder('library');
after(() => rmSync(folder, { recursive: true }));

test('a grid comes with its arrays, and as a mesh on request', async () => {
  const [block] = (await read(sample('orbital.vti'))).blocks;
  assert.deepEqual([block.kind, block.extent], ['image', [0, 40, 0, 40, 0, 40]]);
  assert.equal(block.pointData.find(({ name }) => name === 'wave function')!.values.length, 41 ** 3);
  const { points, types, offsets } = block.mesh();
  assert.deepEqual([[...points.slice(0, 3)], types.length, offsets[1]], [[-16, -16, -16], 40 ** 3, 8]);
});

test('a pipeline gives the same when it is read as when it is written', async () => {
  const options = { pipeline: [{ type: 'slice', normal: [1, 0, 0] }] };
  await convert(sample('bracket.vtu'), join(folder, 'cut.vtp'), { ...options, compress: true });
  const [[direct], [written]] = [await read(sample('bracket.vtu'), options), await read(join(folder, 'cut.vtp'))].map(
    ({ blocks }) => blocks,
  );
  assert.ok(direct.mesh().types.length > 0);
  assert.deepEqual([written.mesh().points, written.pointData], [direct.mesh().points, direct.pointData]);
});

test('times, tables and saved pipelines are reached', async () => {
  const first = await read(sample('membrane.pvd'));
  const later = await read(sample('membrane.pvd'), { time: first.times[2] });
  assert.notDeepEqual(later.blocks[0].pointData, first.blocks[0].pointData);
  const { tables } = await read(sample('impact.vti'), { pipeline: [{ type: 'fragments' }] });
  assert.ok(tables[0].columns.some(({ name }) => name === 'volume'));
  const saved = await read(sample('orbital.vti'), { pipeline: sample('orbital.pipeline.json'), step: 'slice' });
  assert.equal(saved.blocks[0].mesh().types.length, 40 ** 2);
});

test('a broken file is named, read through its repair, and repaired', async () => {
  const [{ code, line, fixable }] = await check(sample('broken.vti'));
  assert.deepEqual([code, line, fixable], ['wrong-section', 5, true]);
  const { blocks, notes } = await read(sample('broken.vti'));
  assert.equal(blocks[0].cellData.find(({ name }) => name === 'temperature')!.values.length, 72);
  assert.match(notes[0], /wrong-section/);
  assert.deepEqual(await fix(sample('broken.vti'), join(folder, 'fixed.vti')), []);
});

test('a job that cannot be done rejects with its cause', async () => {
  await assert.rejects(read(join(folder, 'absent.vtu')), /absent\.vtu/);
  await assert.rejects(check(join(folder, 'absent.vtu')), /absent\.vtu/);
  await assert.rejects(read(sample('orbital.vti'), { pipeline: [{ type: 'slise' }] }), /slise/);
  await assert.rejects(convert(sample('knot.vtp'), undefined as never), /path of the file to write/);
});
