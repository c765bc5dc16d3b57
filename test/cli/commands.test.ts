import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import manifest from '../../package.json';
import { rawImage, TRIANGLES } from '../support/hand-written';
import { Scratch } from '../support/scratch';
import { cli, summaryFrom } from './cli';

const MISCOUNTED = TRIANGLES.replace('NumberOfPoints="4"', 'NumberOfPoints="5"');
const scratch = new Scratch({
  'good.vtu': TRIANGLES,
  'cube.vti': rawImage(),
  'bad/count.vtu': MISCOUNTED,
  'bad/cut.vtu': TRIANGLES.slice(0, TRIANGLES.indexOf('0 1 0')),
  'bad/notes.txt': 'Not data.',
  'slice.json': '\ufeff[{"type": "slice", "normal": [1, 0, 0]}]',
});
const [good, cube, count, cut] = ['good.vtu', 'cube.vti', 'bad/count.vtu', 'bad/cut.vtu'].map((name) =>
  scratch.path(name),
);

test('info gives the contract in JSON, and a table as text', async () => {
  const { format, times, blocks } = await summaryFrom('info', good);
  assert.deepEqual([format, times], ['vtu', []]);
  assert.deepEqual(blocks, [
    {
      ...{ name: '', kind: 'unstructured', points: 4, cells: 2, bounds: [0, 1, 0, 1, 0, 0] },
      arrays: [
        {
          name: 'heat',
          on: 'point',
          type: 'Float32',
          components: 1,
          tuples: 4,
          min: 10.5,
          max: 40.5,
          mean: 25.5,
          nonFinite: 0,
        },
        {
          name: 'flow',
          on: 'cell',
          type: 'Float64',
          components: 3,
          tuples: 2,
          min: 1.25,
          max: 6.25,
          mean: 3.75,
          nonFinite: 0,
        },
      ],
    },
  ]);
  assert.match((await cli('info', good)).out, /heat +point +Float32 +4 +10\.5 +40\.5 +25\.5/);
});

test('info reads through a repair with a note, and fails on an error that remains', async () => {
  const repaired = await cli('info', count, '--json');
  assert.deepEqual([repaired.status, JSON.parse(repaired.out).blocks[0].points], [0, 4]);
  assert.match(repaired.err, /note: count.vtu \[count\]/);
  const broken = await cli('info', cut);
  assert.equal(broken.status, 1);
  assert.match(broken.err, /\[truncated\]/);
});

test('check walks a folder, and points at the text to change', async () => {
  const { status, out } = await cli('check', scratch.path('bad'), '--json');
  const { diagnostics } = JSON.parse(out);
  assert.deepEqual([status, diagnostics.map(({ code }: { code: string }) => code)], [1, ['count', 'truncated']]);
  const { file, severity, byte, line, column, fixable } = diagnostics[0];
  assert.deepEqual(
    [file, severity, byte, line, column, fixable],
    [count, 'error', MISCOUNTED.indexOf('NumberOfPoints'), 4, 12, true],
  );
  assert.deepEqual([(await cli('check', good)).status, (await cli('check', good)).out], [0, 'No problems in 1 file.']);
});

test('check does not call a file sound that it has not seen', async () => {
  scratch.write({ 'none/notes.txt': 'Not data.' });
  const absent = scratch.path('absent.vtu');
  assert.equal((await cli('check', scratch.path('none'))).out, 'There are no data files to check.');
  assert.equal((await cli('check', absent)).out, '1 file cannot be read.');
  assert.equal((await cli('check', good, absent)).out, 'No problems in 1 file. 1 file cannot be read.');
});

test("the problem matcher takes each of check's problems, and no other line", async () => {
  const pattern = new RegExp(manifest.contributes.problemMatchers[0].pattern.regexp);
  const lines = (await cli('check', scratch.path('bad'))).out.split('\n');
  const matches = lines.flatMap((line) => (pattern.test(line) ? [pattern.exec(line)!.slice(1).toSpliced(4, 1)] : []));
  assert.deepEqual(matches, [
    [count, '4', '12', 'error', 'count'],
    [cut, '18', '9', 'error', 'truncated'],
  ]);
  assert.match(lines[2], /^ +\^~+$/);
});

test('a severity can be lowered, and --strict fails on what is left', async () => {
  const statusWith = async (...options: string[]) => (await cli('check', count, ...options)).status;
  const lowered = ['--severity', 'count=warning'];
  assert.deepEqual(
    [
      await statusWith(...lowered),
      await statusWith(...lowered, '--strict'),
      await statusWith('--severity', 'count=off', '--strict'),
    ],
    [0, 1, 0],
  );
});

test('fix writes a repaired copy, and nothing where no repair helps', async () => {
  assert.equal((await cli('fix', count, '-o', scratch.path('fixed.vtu'))).status, 0);
  assert.deepEqual(
    [readFileSync(scratch.path('fixed.vtu'), 'utf8'), readFileSync(count, 'utf8')],
    [TRIANGLES, MISCOUNTED],
  );
  assert.equal((await cli('fix', cut, '-o', scratch.path('never.vtu'))).status, 1);
  assert.equal(existsSync(scratch.path('never.vtu')), false);
});

test('fix says that another extension converts nothing', async () => {
  assert.match((await cli('fix', count, '-o', scratch.path('fixed.vtk'))).err, /format of the original/);
  assert.equal((await cli('fix', count, '-o', scratch.path('fixed.VTU'))).err, '');
});

test('run filters, writes the format that the name says, and reports what it wrote', async () => {
  const result = await summaryFrom(
    'run',
    cube,
    '--pipeline',
    scratch.path('slice.json'),
    '-o',
    scratch.path('slice.vtp'),
  );
  assert.deepEqual([result.format, result.blocks[0].bounds], ['vtp', [1, 1, 0, 1, 0, 1]]);
  assert.deepEqual(await summaryFrom('info', scratch.path('slice.vtp')), result);
  const surface = await summaryFrom('run', cube, '--pipeline', '[{"type": "surface"}]');
  assert.deepEqual([surface.blocks[0].kind, surface.blocks[0].cells], ['poly', 10]);
});

test('run names a flag that has no effect, and writes the array that is named to .npy', async () => {
  const [table, values] = ['cube.csv', 'cube.npy'].map((name) => scratch.path(name));
  assert.equal(
    (await cli('run', cube, '-o', table, '--compress')).err,
    'note: --compress has no effect on a .csv file.',
  );
  assert.equal((await cli('run', cube, '-o', table, '--encoding', 'ascii')).err, '');
  const steps = JSON.stringify([7, 9].map((n) => ({ type: 'calculator', name: `n${n}`, expression: `${n}` })));
  await cli('run', cube, '--pipeline', steps, '-o', values, '--array', 'n7');
  assert.equal((await summaryFrom('info', values)).blocks[0].arrays[0].max, 7);
  assert.match((await cli('run', cube, '-o', values, '--array', 'n7')).err, /No array is named "n7"/);
});

test('wrong usage gives status 2, and a job that cannot be done status 1, each with its reason', async () => {
  const cases: [args: string[], status: number, reason: RegExp][] = [
    [[], 2, /Name a command/],
    [['show', good], 2, /no command "show"\.\n/],
    [['chek', good], 2, /Did you mean "check"/],
    [['run', good, '--pipline', '[]'], 2, /Did you mean "--pipeline"/],
    [['check', good, '--severity', 'wrong-sectoin=off'], 2, /Did you mean "wrong-section"/],
    [['info'], 2, /Name a file/],
    [['info', good, '--time', 'soon'], 2, /--time needs a number/],
    [['info', good, '--colour'], 2, /--colour/],
    [['fix', good], 2, /-o OUT/],
    [['run', good, '-o', good], 2, /its own input/],
    [['run', good, '-o', 'out.xyz'], 2, /which format.*\.pvd/],
    [['run', good, '--pipeline', '[{"type": "slyce"}]'], 2, /unknown type "slyce"/],
    [['run', good, '--pipeline', '[{'], 2, /not valid JSON/],
    [['info', scratch.path('absent.vtu')], 1, /no such file/],
    [['info', scratch.folder], 1, /a folder/],
    [['run', cut], 1, /\[truncated\]/],
    [['run', good, '-o', scratch.path('absent/out.vtu')], 1, /Cannot write/],
  ];
  for (const [args, status, reason] of cases) {
    const result = await cli(...args);
    assert.deepEqual([result.status, result.out], [status, ''], args.join(' '));
    assert.match(result.err, reason);
    assert.doesNotMatch(result.err, /\n +at /);
  }
  assert.match(JSON.parse((await cli('info', scratch.path('absent.vtu'), '--json')).out).error, /no such file/);
});

test('every command has help', async () => {
  const names = Array.from((await cli('--help')).out.matchAll(/^ {2}vtk-lens (\w+)/gm), (match) => match[1]);
  assert.deepEqual(names.slice(0, 4), ['info', 'check', 'fix', 'run']);
  for (const name of names) assert.match((await cli(name, '--help')).out, new RegExp(`^Usage: vtk-lens ${name} `));
});
