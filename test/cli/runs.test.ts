import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import type { Summary } from '../../src/engine/summary';
import { count } from '../support/datasets';
import { rawImage } from '../support/hand-written';
import { piece, pvd, pvtu, timed } from '../support/runs';
import { Scratch } from '../support/scratch';
import { cli, summaryFrom } from './cli';

const fixture = (name: string) => fileURLToPath(new URL(`../fixtures/runs/${name}`, import.meta.url));
const hottest = ({ blocks }: Summary) => blocks.map(({ arrays }) => arrays.find(({ name }) => name === 'heat')!.max);

test('--time picks a step, also through shifted and repeated times', async () => {
  const scratch = new Scratch({
    'run.pvd': pvd([0, 'a.vtu'], [1, 'b.vtu'], [2, 'gone.vtu']),
    'a.vtu': piece(41),
    'b.vtu': piece(42),
  });
  const path = scratch.path('run.pvd');
  assert.deepEqual(hottest(await summaryFrom('info', path, '--time', '1.5')), [42]);
  const shift = JSON.stringify([{ type: 'timeShift', scale: 10, postShift: -5, periodic: true, periods: 2 }]);
  const shifted = await summaryFrom('run', path, '--pipeline', shift, '--time', '25');
  assert.deepEqual([shifted.times, hottest(shifted)], [[-5, 5, 15, 25], [42]]);
  assert.match((await cli('run', path, '--time', '2')).err, /no file "gone.vtu"/);
});

test("check reports a piece's problems on the piece, once", async () => {
  const scratch = new Scratch({
    'all.pvtu': pvtu('a.vtu', 'b.vtu'),
    'a.vtu': piece(),
    'b.vtu': piece().replace('Cells="2"', 'Cells="3"'),
  });
  for (const path of [scratch.path('all.pvtu'), scratch.folder]) {
    const { diagnostics } = JSON.parse((await cli('check', path, '--json')).out);
    assert.deepEqual(
      diagnostics.map(({ file, code }: Record<string, string>) => [file, code]),
      [[scratch.path('b.vtu'), 'count']],
    );
  }
});

test('a repaired index in another folder still leads to its pieces', async () => {
  const scratch = new Scratch({ 'run/all.pvtu': pvtu('run/a.vtu'), 'run/a.vtu': piece(), 'copy/.keep': '' });
  await cli('fix', scratch.path('run/all.pvtu'), '-o', scratch.path('copy/all.pvtu'));
  assert.equal(readFileSync(scratch.path('copy/all.pvtu'), 'utf8'), pvtu('../run/a.vtu'));
});

test('blocks are written as one mesh, which names what it drops, or as a .vtm, which keeps all', async () => {
  const scratch = new Scratch();
  const merged = await cli('run', fixture('blocks.vtm'), '-o', scratch.path('one.vtu'));
  assert.match(merged.err, /Not all blocks have "only here", "Normals"/);
  const [{ cells, arrays }] = (await summaryFrom('info', scratch.path('one.vtu'))).blocks;
  assert.deepEqual([cells, arrays.map(({ name }) => name)], [2 + 96 + 8 + 8, ['p', 'v']]);
  for (let round = 0; round < 2; round++) {
    await cli('run', fixture('blocks.vtm'), '-o', scratch.path('all.vtm'));
    assert.deepEqual(
      await summaryFrom('info', scratch.path('all.vtm')),
      await summaryFrom('info', fixture('blocks.vtm')),
    );
  }
  const leaves = await summaryFrom('run', fixture('flat.vthb'), '-o', scratch.path('leaves.vtu'));
  assert.equal(leaves.blocks[0].cells, 24 - 8 + (32 - 4) + 16);
});

test('index writes the parallel file for a folder of pieces', async () => {
  for (const name of ['image.pvti', 'rectilinear.pvtr', 'structured.pvts', 'ghosted.pvtu', 'sphere.pvtp']) {
    const scratch = new Scratch();
    cpSync(fixture(name.split('.')[0]), scratch.path('ranks'), { recursive: true });
    assert.deepEqual(await cli('index', scratch.folder, '-o', scratch.path(name)), {
      status: 0,
      err: '',
      out: `Wrote ${scratch.path(name)}, which lists 3 files.`,
    });
    assert.deepEqual(await summaryFrom('info', scratch.path(name)), await summaryFrom('info', fixture(name)));
  }
});

test('index refuses pieces of a grid that lie in the same place', async () => {
  const scratch = new Scratch({ 'a.vti': rawImage(), 'b.vti': rawImage() });
  const { status, err } = await cli('index', scratch.path(''), '-o', scratch.path('all.pvti'));
  assert.equal(status, 1);
  assert.match(err, /"a\.vti" and "b\.vti" both have the extent/);
});

test('index writes the .pvd for a folder of steps, and replaces no file unasked', async () => {
  const scratch = new Scratch({
    ...{ 's_10_p0.vtu': timed(piece(43), 2.5), 's_10_p1.vtu': timed(piece(44), 2.5) },
    ...{ 's_9_p0.vtu': timed(piece(41), 2), 's_9_p1.vtu': timed(piece(42), 2), 'mesh.vtu': piece() },
  });
  const args = ['index', scratch.folder, '-o', scratch.path('run.pvd')];
  assert.equal((await cli(...args)).status, 0);
  const last = await summaryFrom('info', scratch.path('run.pvd'), '--time', '2.5');
  assert.deepEqual(
    [last.times, hottest(last)],
    [
      [2, 2.5],
      [43, 44],
    ],
  );
  assert.deepEqual([(await cli(...args)).status, (await cli(...args, '--force')).status], [1, 0]);
});

test('pieces that threads read give what one thread reads', async () => {
  // Pieces are shared out only if they are large.
  const padded = (text: string) => text + ' '.repeat(3e6);
  const texts = [piece(41), piece(42, 1).replace('Cells="2"', 'Cells="3"'), piece(43, 2)];
  const scratch = new Scratch({
    ...Object.fromEntries(texts.map((text, i) => [`${i}.vtu`, padded(text)])),
    'all.pvd': pvd([0, 'all.pvtu']),
    'all.pvtu': pvtu(...count(3).map((i) => `${i}.vtu`)),
  });
  const built = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  const out = execFileSync(process.execPath, [built, 'info', scratch.path('all.pvd'), '--json'], { stdio: 'pipe' });
  const pooled = JSON.parse(out.toString());
  assert.deepEqual(
    [pooled, pooled.blocks[0].cells, hottest(pooled)],
    [await summaryFrom('info', scratch.path('all.pvd')), 6, [43]],
  );
});
