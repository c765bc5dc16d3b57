import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { rankOf, type Environment } from '../../src/cli/ranks/launcher';
import { outlastingOthers } from '../../src/cli/ranks/linger';
import { CellReader } from '../../src/data/cells/cell-reader';
import { cellCount, type Mesh } from '../../src/data/dataset';
import { hiddenCells } from '../../src/data/ghosts';
import { UNWATCHED } from '../../src/data/task';
import { vectorAt } from '../../src/data/vector';
import { count } from '../support/datasets';
import { openPath, piece, pvd, pvtu } from '../support/runs';
import { Scratch } from '../support/scratch';
import { cli, summaryFrom } from './cli';

const fixture = (name: string) => fileURLToPath(new URL(`../fixtures/runs/${name}`, import.meta.url));
const pipeline = (...steps: object[]) => ['--pipeline', JSON.stringify(steps)];

async function asRanks(order: readonly number[], size: number, ...args: string[]) {
  const results = [];
  for (const rank of order) results.push(await cli(...args, '--rank', `${rank}/${size}`));
  return results;
}

/** Each cell as its corners with their values, and its own values, in an order that no numbering affects. */
async function cellsIn(path: string): Promise<string[]> {
  const mesh = (await openPath(path).content(UNWATCHED)).blocks[0].dataset as Mesh;
  const valuesOn = async (on: 'pointData' | 'cellData') => {
    const arrays = await Promise.all(
      mesh[on].arrays.map(async (array) => ({ ...array, values: await array.load(UNWATCHED) })),
    );
    return (id: number) =>
      arrays
        .map(({ name, components, values }) => name + count(components, id * components).map((i) => short(values[i])))
        .sort();
  };
  const short = (value: unknown) => Number(Number(value).toFixed(5));
  const [atPoint, atCell, reader] = [await valuesOn('pointData'), await valuesOn('cellData'), new CellReader(mesh)];
  assert.equal(await hiddenCells(mesh, UNWATCHED), undefined);
  return count(cellCount(mesh))
    .map((cell) => {
      reader.moveTo(cell);
      return `${reader
        .points()
        .map((id) => `${vectorAt(mesh.points, id).map(short)} ${atPoint(id)}`)
        .sort()} ${atCell(cell)}`;
    })
    .sort();
}

function threePieces(): Scratch {
  const pieces = count(3).map((i) => [`in/p${i}.vtu`, piece(50 + i, i)]);
  return new Scratch({ ...Object.fromEntries(pieces), 'in.pvtu': pvtu(...pieces.map(([name]) => name)) });
}

test('rank and size come from each launcher, but not from the shell of a Slurm job', () => {
  const batch = { SLURM_JOB_ID: '7', SLURM_PROCID: '0', SLURM_NTASKS: '8' };
  const step = { ...batch, SLURM_PROCID: '2', SLURM_STEP_ID: '1', SLURM_STEP_NUM_TASKS: '3' };
  const cases: [Environment, string | undefined][] = [
    [{}, undefined],
    [{ OMPI_COMM_WORLD_RANK: '1', OMPI_COMM_WORLD_SIZE: '4', PMIX_NAMESPACE: 'a', ...step }, '1/4 a'],
    [{ OMPI_COMM_WORLD_RANK: '0', OMPI_COMM_WORLD_SIZE: '1' }, undefined],
    [{ PMI_RANK: '3', PMI_SIZE: '5', ...step }, '3/5 undefined'],
    [{ PMIX_RANK: '1', PMIX_SIZE: '2', PMIX_NAMESPACE: 'b' }, '1/2 b'],
    [{ ...step, PMIX_RANK: '2' }, '2/3 7.1.0'],
    [batch, undefined],
    [{ SLURM_JOB_ID: '7', SLURM_NTASKS: '8' }, undefined],
    [{ ...batch, SLURM_STEP_ID: '4294967290' }, undefined],
    [{ ...step, SLURM_PTY_PORT: '1' }, undefined],
  ];
  for (const [env, expected] of cases) {
    const rank = rankOf({}, env);
    assert.equal(rank && `${rank.number}/${rank.size} ${rank.job}`, expected, JSON.stringify(env));
  }
  assert.equal(rankOf({ rank: 'none' }, step), undefined);
  assert.equal(rankOf({ rank: '5/6' }, step)!.number, 5);
  assert.throws(() => rankOf({}, { PMIX_RANK: '1' }), /no number of ranks/);
  for (const rank of ['4/4', '-1/2', '1', '', '0/0']) assert.throws(() => rankOf({ rank }, {}), /--rank needs/);
});

test('ranks that share out pieces give the cells and values of one process', async () => {
  const scratch = new Scratch();
  await cli(
    'run',
    fixture('image.pvti'),
    ...pipeline({ type: 'partition', regions: 4 }),
    '-o',
    scratch.path('mesh.pvtu'),
    '--ghost-layers',
    '1',
  );
  const [surface, warm] = [{ type: 'surface' }, { type: 'threshold', array: 'p', min: 1020 }];
  const wall = { type: 'slice', origin: [1.5, 3, 0], normal: [0, 1, 0] };
  const cases: [string, object[]][] = [
    ...['image.pvti', 'ghosted.pvti', 'rectilinear.pvtr', 'structured.pvts'].map((name): [string, object[]] => [
      fixture(name),
      [surface],
    ]),
    [fixture('ghosted.pvti'), []],
    [fixture('image.pvti'), [warm, surface]],
    [fixture('image.pvti'), [wall]],
    [fixture('image.pvti'), [{ ...wall, origin: [0, 1, 0] }]],
    [fixture('image.pvti'), [{ type: 'contour', array: 'p', values: [1033.3] }]],
    [fixture('sphere.pvtp'), [{ type: 'calculator', expression: 'x + y' }]],
    [scratch.path('mesh.pvtu'), [surface]],
    [scratch.path('mesh.pvtu'), [wall]],
    [scratch.path('mesh.pvtu'), [{ ...wall, normal: [0, -1, 0] }]],
  ];
  for (const [number, [path, steps]] of cases.entries()) {
    const [one, many] = [scratch.path(`one${number}.pvtu`), scratch.path(`many${number}.pvtu`)];
    await cli('run', path, ...pipeline(...steps), '-o', one);
    const results = await asRanks([1, 0], 2, 'run', path, ...pipeline(...steps), '-o', many);
    assert.deepEqual(
      results.map(({ status, err }) => `${status}${err}`),
      ['0', '0'],
    );
    const expected = await cellsIn(one);
    assert.ok(expected.length > 0, `case ${number}`);
    assert.deepEqual(await cellsIn(many), expected, `case ${number}`);
    assert.deepEqual(await openPath(many).problems('values', UNWATCHED), []);
  }
});

test('the last rank to finish writes the index, in any order and with ranks to spare', async () => {
  const scratch = threePieces();
  const args = ['run', scratch.path('in.pvtu'), '-o', scratch.path('out.pvtp'), '--json'];
  const early = await asRanks([2, 4, 0, 1], 5, ...args);
  assert.deepEqual(
    early.map(({ out }) => JSON.parse(out).handled),
    [1, 0, 1, 1],
  );
  assert.equal(existsSync(scratch.path('out.pvtp')), false);
  assert.deepEqual(JSON.parse((await cli(...args, '--rank', '3/5')).out), {
    rank: 3,
    size: 5,
    handled: 0,
    joined: true,
  });
  assert.deepEqual(await cellsIn(scratch.path('out.pvtp')), await cellsIn(scratch.path('in.pvtu')));
});

test('a rank reads only its own pieces, and its failure takes the index away', async () => {
  const scratch = threePieces();
  const args = ['run', scratch.path('in.pvtu'), '-o', scratch.path('out.pvtu')];
  await asRanks([0, 1, 2], 3, ...args);
  assert.ok(existsSync(scratch.path('out.pvtu')));
  scratch.write({ 'in/p1.vtu': piece().slice(0, 400) });
  const results = await asRanks([0, 1, 2], 3, ...args);
  assert.deepEqual(
    results.map(({ status }) => status),
    [0, 1, 0],
  );
  assert.match(results[1].err, /Rank 1 of 3: p1.vtu: .*\[truncated\]/);
  assert.equal(existsSync(scratch.path('out.pvtu')), false);
  rmSync(scratch.path('in/p1.vtu'));
  assert.match((await cli(...args, '--rank', '1/3')).err, /p1.vtu: there is no such file/);
});

test('what another launch, command or input left is never joined', async () => {
  const scratch = threePieces();
  const args = ['run', scratch.path('in.pvtu'), '-o', scratch.path('out.pvtu')];
  const changes: [string[], () => void][] = [
    [['--job', 'next'], () => undefined],
    [pipeline({ type: 'surface' }), () => undefined],
    [[], () => scratch.write({ 'in/p0.vtu': piece(70) })],
  ];
  for (const [more, change] of changes) {
    await asRanks([0, 1], 2, ...args);
    assert.ok(existsSync(scratch.path('out.pvtu')));
    change();
    assert.equal((await cli(...args, ...more, '--rank', '1/2')).status, 0);
    assert.equal(existsSync(scratch.path('out.pvtu')), false, more.join());
  }
  await cli(...args, '--job', 'a', '--rank', '0/2');
  scratch.write({ 'in/p0.vtu': piece(80) });
  const late = await cli(...args, '--job', 'a', '--rank', '1/2');
  assert.deepEqual([late.status, existsSync(scratch.path('out.pvtu'))], [1, false]);
  assert.match(late.err, /Files changed/);
});

test('what needs all the data is refused on pieces, and no input is replaced', async () => {
  const scratch = threePieces();
  const out = ['-o', scratch.path('out.pvtu')];
  const cases: [string[], number, RegExp][] = [
    [[...pipeline({ type: 'partition' }), ...out], 1, /partition: This step needs all the data/],
    [[...pipeline({ type: 'calculator', expression: 'grad(heat)' }), ...out], 1, /needs all the data/],
    [[...pipeline({ type: 'contour', array: 'flow', values: [1] }), ...out], 1, /contour: This step needs all/],
    [[...pipeline({ type: 'slice' }), ...out], 1, /Choosing "origin" needs all the data/],
    [['--ghost-layers', '1', ...out], 1, /Ghost layers need all/],
    [['-o', scratch.path('out.vtu')], 2, /2 ranks need -o with/],
    [['-o', scratch.path('in.pvtu')], 2, /its own input/],
  ];
  for (const [args, status, reason] of cases) {
    const result = await cli('run', scratch.path('in.pvtu'), ...args, '--rank', '0/2');
    assert.equal(result.status, status);
    assert.match(result.err, reason);
  }
  assert.deepEqual(
    readdirSync(scratch.folder).filter((name) => name.includes('.')),
    ['in.pvtu'],
  );
});

test('data in one file falls to rank 0', async () => {
  const scratch = new Scratch({ 'in.vtu': piece() });
  await asRanks(
    [0, 1],
    2,
    'run',
    scratch.path('in.vtu'),
    ...pipeline({ type: 'partition', regions: 2 }),
    '-o',
    scratch.path('out.pvtu'),
  );
  assert.equal((await cellsIn(scratch.path('out.pvtu'))).length, 2);
});

test('ranks that share out time steps run any step, with the values that one process suggests', async () => {
  const steps = count(3).map((i): [number, string] => [i, `s${i}.vtu`]);
  const scratch = new Scratch({
    ...Object.fromEntries(steps.map(([i, name]) => [name, piece(50, i / 5)])),
    'in.pvd': pvd(...steps),
  });
  const args = [
    'run',
    scratch.path('in.pvd'),
    ...pipeline({ type: 'partition', regions: 2 }, { type: 'slice', normal: [1, 0, 0] }),
  ];
  await cli(...args, '-o', scratch.path('one.pvd'));
  await asRanks([3, 2, 1, 0], 4, ...args, '-o', scratch.path('many.pvd'));
  for (const [time] of steps) {
    const [one, many] = await Promise.all(
      ['one.pvd', 'many.pvd'].map((name) => summaryFrom('info', scratch.path(name), '--time', `${time}`)),
    );
    assert.deepEqual(many, one);
    assert.deepEqual(many.blocks[0].bounds!.slice(0, 2), [0.5, 0.5]);
  }
  assert.equal(readFileSync(scratch.path('many.pvd'), 'utf8').match(/\.pvtp"/g)!.length, 3);
});

test('check reports each problem once over all ranks, those between files too', async () => {
  const scratch = threePieces();
  scratch.write({
    'in/p1.vtu': piece().replace('Name="heat"', 'Name="warmth"'),
    'in/p2.vtu': piece().replace('NumberOfPoints="4"', 'NumberOfPoints="5"'),
    'all.pvd': pvd([0, 'in.pvtu'], [1, 'in.pvtu'], [2, 'gone.vtu']),
  });
  const problems = (out: string): string[] => JSON.parse(out).diagnostics.map(JSON.stringify);
  for (const path of [scratch.folder, scratch.path('all.pvd')]) {
    const alone = problems((await cli('check', path, '--json')).out);
    assert.match(alone.join(), /missing-file/);
    assert.match(alone.join(), /piece-mismatch/);
    const results = await asRanks(count(3), 3, 'check', path, '--json');
    assert.deepEqual(results.flatMap(({ out }) => problems(out)).sort(), alone.sort());
    assert.deepEqual(
      results.map(({ status }) => status),
      results.map(({ out }) => +out.includes('"error"')),
    );
  }
});

test('under a launcher that would end the others, a rank holds back its failure until they finish', async () => {
  const scratch = new Scratch();
  const events: string[] = [];
  const output = { out: assert.fail, err: assert.fail };
  const start = (number: number, work: () => Promise<number>) =>
    outlastingOthers({ number, size: 2, job: scratch.folder, endsOthers: true }, [], output, work);
  process.env.OMPI_COMM_WORLD_LOCAL_SIZE = '2';
  const failing = start(0, async () => 1).then((status) => events.push(`exit ${status}`));
  await new Promise(setImmediate);
  await start(1, async () => events.push('checked') * 0);
  await failing;
  assert.deepEqual(events, ['checked', 'exit 1']);
});
