import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { runCli } from '../../src/cli/cli';
import { BUDGET, TooLarge } from '../../src/data/budget';
import { once, UNWATCHED } from '../../src/data/task';
import { FileStates } from '../../src/engine/file-states';
import { Members } from '../../src/engine/runs/members';
import type { Summary as Report } from '../../src/engine/summary';
import { budgetOf, MemoryLedger } from '../../src/extension/files/memory-ledger';
import { DiskPath } from '../../src/platform/node/disk-path';
import { cgroupLimit, memoryLimit } from '../../src/platform/node/memory-limit';
import type { Summary } from '../../src/protocol';
import { xmlFile } from '../../scripts/bench/data/encode';
import { piecesFile, RAW } from '../../scripts/bench/data/files';
import { imageOf, meshOf } from '../../scripts/bench/data/shapes';
import { writeChunks } from '../../scripts/bench/data/store';
import { count } from '../support/datasets';
import { Scratch } from '../support/scratch';

const scratch = new Scratch({});
const [IMAGE, MESH] = ['image.vti', 'mesh.vtu'].map((name) => scratch.path(name));
const SIDE = 61;
writeChunks(
  IMAGE,
  xmlFile(
    imageOf(SIDE, (x) => x * (SIDE - 1)),
    RAW,
  ),
);
writeChunks(MESH, xmlFile(meshOf([30, 30, 30], false), RAW));
/** Each piece has 219 kB of points and cells. */
const PIECES = piecesFile({ folder: scratch.path('.'), runs: 1, keepsHuge: false }, 6, [16, 16, 17]);

afterEach(() => Object.assign(BUDGET, { bytes: Infinity, evicts: false }));

async function run(path: string, ...args: string[]): Promise<{ status: number; err: string; report: Report }> {
  const [out, err]: string[][] = [[], []];
  const output = { out: (text: string) => void out.push(text), err: (text: string) => void err.push(text) };
  const status = await runCli(['run', path, '--json', ...args], output);
  return { status, err: err.join('\n'), report: JSON.parse(out[0]) as Report };
}

test('the array that was used longest ago is let go of, and is read again', async () => {
  Object.assign(BUDGET, { bytes: 250_000, evicts: true });
  const reads: number[] = [];
  const loaders = count(3).map((i) => once(() => (reads.push(i), Promise.resolve(new Uint8Array(100_000)))));
  for (const i of [0, 1, 0, 2, 0, 1]) await loaders[i](UNWATCHED);
  assert.deepEqual(reads, [0, 1, 2, 1]);
});

test('of several open files, the idle one that was used longest ago is evicted', () => {
  const [ledger, evicted] = [new MemoryLedger(), [] as number[]];
  const files = count(4).map((i) => ({ isInUse: i === 0, evict: () => void evicted.push(i) }));
  for (const i of [0, 1, 2, 1, 3]) ledger.record(files[i], 30, 100);
  assert.deepEqual(evicted, [2]);
  ledger.record(files[3], 200, 100);
  assert.deepEqual(evicted, [2, 1]);
});

test('the limit is the lowest of the cgroups above the process', () => {
  const limitIn = (files: Record<string, string>) => cgroupLimit((path) => files[path] ?? '');
  const second = {
    '/proc/self/cgroup': '0::/job/step\n',
    '/sys/fs/cgroup/job/memory.max': '4000\n',
    '/sys/fs/cgroup/job/step/memory.max': 'max\n',
  };
  const first = {
    '/proc/self/cgroup': '5:cpu:/other\n4:memory:/job\n',
    '/sys/fs/cgroup/memory/other/memory.limit_in_bytes': '1\n',
    '/sys/fs/cgroup/memory/job/memory.limit_in_bytes': '3000\n',
  };
  assert.deepEqual([second, first, {}].map(limitIn), [4000, 3000, Infinity]);
  assert.equal(budgetOf(300), 3e8);
  assert.ok(budgetOf(0) <= memoryLimit() / 2);
});

test('a step that cannot fit is refused with a stride under which it does', async () => {
  const clip = ['--memory', '2', '--pipeline', '[{"type": "clip", "normal": [1, 0, 0]}]'];
  const refused = await run(IMAGE, ...clip);
  assert.equal(refused.status, 1);
  assert.match(refused.err, /step "Clip" needs about \d[.\d]* MB of memory, and the budget is 2 MB\..* --stride 2\b/);
  const { status, err, report } = await run(IMAGE, ...clip, '--stride', '2');
  assert.deepEqual([status, err], [0, 'note: Reduced: one point in 2 is read along each axis.']);
  const [{ cells, bounds, arrays }] = report.blocks;
  assert.deepEqual([cells, bounds, arrays[0].min, arrays[0].max], [15 * 30 * 30, [0.5, 1, 0, 1, 0, 1], 30, 60]);
  assert.equal((await run(IMAGE, '--memory', '2', '--pipeline', '[{"type": "slice"}]')).status, 0);
});

test('pieces that cannot fit are refused with a number that does, and a single mesh with none', async () => {
  assert.match((await run(PIECES, '--memory', '1')).err, /Reading 6 files needs about 2\.6\d MB.* --pieces 2\b/);
  const { err, report } = await run(PIECES, '--memory', '1', '--pieces', '2');
  assert.equal(err, 'note: Reduced: only the first 2 of 6 pieces are read.');
  assert.equal(report.blocks[0].cells, 2 * 16 * 16 * 17);
  assert.match((await run(MESH, '--memory', '1')).err, /mesh\.vtu needs about 1\.36 MB[^-]*--memory\.$/);
  assert.equal((await run(MESH, '--pieces', '0')).status, 2);
});

test('the viewer is offered fewer pieces, and can go back to all', async () => {
  const members = new Members();
  const states = new FileStates(
    members,
    (path) => new DiskPath(path),
    () => assert.fail('Nothing is saved.'),
  );
  const summaryOf = (memoryBudget: number, pieces?: number) =>
    states
      .open({ name: 'all.pvtu', path: PIECES, memoryBudget, choices: pieces ? { reduction: { pieces } } : undefined })
      .draw({ kind: 'summary' }, UNWATCHED) as Promise<Summary>;
  const error = await summaryOf(1e6).catch((thrown: unknown) => thrown);
  assert.ok(error instanceof TooLarge);
  assert.deepEqual(members.reducer.offerFor(error), { pieces: 2 });
  const [some, all] = [await summaryOf(1e6, 2), await summaryOf(1e8)];
  assert.deepEqual([some.notes.length, all.notes.length, all.data!.cells / some.data!.cells], [1, 0, 3]);
  assert.notEqual(some.version, all.version);
});
