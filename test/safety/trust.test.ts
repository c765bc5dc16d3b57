import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { test } from 'node:test';
import type { Step } from '../../src/data/steps';
import { UNWATCHED } from '../../src/data/task';
import type { FileService } from '../../src/engine/file-service';
import { FileStates } from '../../src/engine/file-states';
import { Members } from '../../src/engine/runs/members';
import { readInPool, type PieceJob } from '../../src/engine/runs/piece-pool';
import { NOTHING_READ } from '../../src/engine/runs/reading';
import { confined } from '../../src/platform/node/confined-path';
import { DiskPath } from '../../src/platform/node/disk-path';
import { writeAtomically } from '../../src/platform/node/write-file';
import { TRIANGLES } from '../support/hand-written';
import { pvd, vtm } from '../support/index-texts';
import { Scratch } from '../support/scratch';
import { hostileHdf } from './hostile/fixtures';
import { serviceOf, view } from './viewing';

const REFUSED = /leads out of the workspace, which Restricted Mode forbids/;

const disk = new Scratch({
  'secret.vtu': TRIANGLES,
  'work-2/secret.vtu': TRIANGLES,
  'outside.vtkhdf': hostileHdf('outside'),
  'work/own.vtu': TRIANGLES,
  'work/link-up.vtkhdf': hostileHdf('link-up'),
});
symlinkSync(disk.path('secret.vtu'), disk.path('work/link.vtu'));
symlinkSync(disk.folder, disk.path('work/up'));
symlinkSync(disk.path('work/own.vtu'), disk.path('work/alias.vtu'));
symlinkSync(disk.path('work'), disk.path('entrance'));
const roots = [disk.path('work')];

function compare(service: FileService, values: Omit<Step, 'type'>): Promise<unknown> {
  return service.draw({ kind: 'geometry', part: { steps: [{ type: 'compare', ...values }] } }, UNWATCHED);
}

for (const path of ['../secret.vtu', '..\\work-2\\secret.vtu', disk.path('secret.vtu'), 'link.vtu', 'up/secret.vtu']) {
  test(`only a trusted workspace follows ${path.replace(disk.folder, '')}`, async () => {
    disk.write({ 'work/inner.pvd': pvd([0, path]), 'work/outer.vtm': vtm('inner.pvd') });
    for (const index of ['work/inner.pvd', 'work/outer.vtm'].map((name) => disk.path(name))) {
      const { data, errors } = await view(serviceOf(index, { roots }));
      assert.match(errors!.first.message, REFUSED);
      assert.ok(!data?.points);
      assert.equal((await view(serviceOf(index))).data!.points, 4);
    }
    assert.deepEqual(await serviceOf(disk.path('work/inner.pvd'), { roots }).listedFiles(undefined, UNWATCHED), []);
    await assert.rejects(compare(serviceOf(disk.path('work/own.vtu'), { roots }), { file: path }), REFUSED);
    await compare(serviceOf(disk.path('work/own.vtu')), { file: path });
  });
}

test('a link that leads out is not opened, and does not tell what is missing there', () => {
  assert.throws(() => serviceOf(disk.path('work/link.vtu'), { roots }), REFUSED);
  assert.match(confined(new DiskPath(disk.path('work/up/none.vtu')), roots).refusal!()!, REFUSED);
  assert.deepEqual(confined(new DiskPath(disk.path('work/up')), roots).list(), []);
});

test('links within the workspace, and to it, are followed', async () => {
  disk.write({ 'work/fine.vtm': vtm('alias.vtu', 'up/work/own.vtu') });
  const { data, errors } = await view(serviceOf(disk.path('entrance/fine.vtm'), { roots: [disk.path('entrance')] }));
  assert.deepEqual([data!.points, errors], [8, undefined]);
});

test('an HDF5 link stays inside', async () => {
  const path = disk.path('work/link-up.vtkhdf');
  const { data, errors } = await view(serviceOf(path, { roots }));
  assert.deepEqual(data!.arrays, []);
  assert.match(errors!.first.message, /"\.\.\/outside\.vtkhdf"/);
  assert.equal((await view(serviceOf(path))).data!.arrays[0].name, 'p');
});

test('the threads that read pieces are held to the same folders', async () => {
  disk.write({ 'work/large.vtu': new Uint8Array(1 << 23) });
  const jobs: PieceJob[] = [];
  const places = ['large', 'own'].map((name) => confined(new DiskPath(disk.path(`work/${name}.vtu`)), roots));
  await readInPool({ run: async (job) => (jobs.push(job), NOTHING_READ) }, places, UNWATCHED);
  assert.deepEqual(
    jobs.map((job) => job.roots),
    [roots, roots],
  );
});

test('git is run only once the workspace is trusted', async () => {
  const identity = ['-c', 'user.name=A', '-c', 'user.email=a@example.invalid'];
  for (const args of ['init -q', 'add own.vtu', 'commit -qm Add'])
    execFileSync('git', ['-C', roots[0], ...identity, ...args.split(' ')]);
  const states = new FileStates(new Members(), (path, only) => confined(new DiskPath(path), only), writeAtomically);
  const input = { name: 'own.vtu', path: disk.path('work/own.vtu') };
  await assert.rejects(compare(states.open({ ...input, roots }), { revision: 'HEAD' }), /Git is not run/);
  await compare(states.open(input), { revision: 'HEAD' });
});
