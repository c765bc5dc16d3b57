import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { FILTERS } from '../../src/filters/registry';
import { piece, pvd } from '../support/runs';
import { Scratch } from '../support/scratch';
import { cli, summaryFrom } from './cli';

const pipeline = (...steps: object[]) => ['--pipeline', JSON.stringify(steps)];

function series(): Scratch {
  return new Scratch({ 'a.vtu': piece(50), 'b.vtu': piece(900, 0.25), 'in.pvd': pvd([1, 'a.vtu'], [2, 'b.vtu']) });
}

test('tables are printed, given as JSON up to a limit, and written as CSV', async () => {
  const scratch = series();
  const args = (regions: number) => ['run', scratch.path('a.vtu'), ...pipeline({ type: 'partition', regions })];
  assert.match((await cli(...args(2))).out, /\nRanks, 2 rows\n {2}rank {2}regions {2}cells\n {2}0 {5}1 {8}1\n/);
  assert.match((await cli(...args(21))).out, /Regions, 21 rows, of which the first 20\n/);
  const ranksOf = async (regions: number) => JSON.parse((await cli(...args(regions), '--json')).out).tables[1];
  const columns = { rank: [0, 1], regions: [1, 1], cells: [1, 1] };
  assert.deepEqual(await ranksOf(2), { name: 'Ranks', rows: 2, truncated: false, columns });
  const long = await ranksOf(1001);
  assert.deepEqual([long.rows, long.truncated, long.columns.rank.length], [1001, true, 1000]);
  await cli(...args(2), '-o', scratch.path('regions.csv'));
  assert.match(readFileSync(scratch.path('regions.csv'), 'utf8'), /^region,cells,rank,/);
  await cli(...args(2), '-o', scratch.path('points.csv'), '--rows', 'points');
  assert.match(readFileSync(scratch.path('points.csv'), 'utf8'), /^.*heat/);
});

test('a saved pipeline gives its last step, names its other ends, and --step chooses one', async () => {
  const scratch = series();
  const steps = [
    { type: 'slice', id: 'cut', origin: [0.5, 0, 0], normal: [1, 0, 0] },
    { type: 'surface', input: 'source' },
  ];
  scratch.write({ 'saved.json': JSON.stringify({ version: 1, steps }) });
  const args = ['run', scratch.path('a.vtu'), '--pipeline', scratch.path('saved.json')];
  const widthOf = async (...more: string[]) =>
    (await summaryFrom(...args, ...more)).blocks[0].bounds!.slice(0, 2).join();
  assert.deepEqual(
    [await widthOf(), await widthOf('--step', 'cut'), await widthOf('--step', '1')],
    ['0,1', '0.5,0.5', '0.5,0.5'],
  );
  assert.match((await cli(...args)).err, /also ends in "cut" \(slice\)/);
  assert.equal((await cli(...args, '--step', 'cut')).err, '');
  const wrong = await cli(...args, '--step', 'cat');
  assert.equal(wrong.status, 2);
  assert.match(wrong.err, /--step takes source, cut, 2/);
});

test('a .pvd gets every time, with the values that one step suggests', async () => {
  const scratch = series();
  const steps = pipeline({ type: 'timeShift', scale: -10 }, { type: 'slice', normal: [1, 0, 0] });
  for (const [more, x] of [
    [[], 0.75],
    [['--time', '-10'], 0.5],
  ] as const) {
    const { times } = await summaryFrom(
      'run',
      scratch.path('in.pvd'),
      ...steps,
      ...more,
      '-o',
      scratch.path('out.pvd'),
    );
    assert.deepEqual(times, [-20, -10]);
    for (const time of times) {
      const { blocks } = await summaryFrom('info', scratch.path('out.pvd'), '--time', `${time}`);
      assert.deepEqual(blocks[0].bounds!.slice(0, 2), [x, x]);
    }
  }
  assert.deepEqual(readdirSync(scratch.path('out')), ['out_0000.vtp', 'out_0001.vtp']);
});

test('a threshold with one end stays open at later times', async () => {
  const scratch = series();
  await cli(
    'run',
    scratch.path('in.pvd'),
    ...pipeline({ type: 'threshold', array: 'heat', min: 0 }),
    '-o',
    scratch.path('out.pvd'),
  );
  assert.equal((await summaryFrom('info', scratch.path('out.pvd'), '--time', '2')).blocks[0].cells, 2);
});

test('a step that fails names its time, and leaves no part of the series', async () => {
  const scratch = series();
  scratch.write({ 'b.vtu': piece().slice(0, 400) });
  const { status, err } = await cli('run', scratch.path('in.pvd'), '-o', scratch.path('out.pvd'));
  assert.equal(status, 1);
  assert.match(err, /At time 2: .*\[truncated\]/);
  assert.deepEqual(readdirSync(scratch.folder).sort(), ['a.vtu', 'b.vtu', 'in.pvd']);
  assert.match((await cli('run', scratch.path('in.pvd'), '-o', scratch.path('a.vtu'))).err, /its own input/);
});

test('help lists the steps, and gives the parameters of each', async () => {
  const { out } = await cli('run', '--help');
  for (const { type, parameters } of FILTERS) {
    assert.match(out, new RegExp(`^  ${type} `, 'm'));
    const own = (await cli('run', '--help', type)).out;
    for (const name of Object.keys(parameters)) assert.match(own, new RegExp(`^  ${name}: \\w`, 'm'));
  }
  assert.match(
    (await cli('help', 'run', 'partition')).out,
    /one of "contiguous", "roundRobin"\n.*\n +Default: "contiguous"/,
  );
  assert.match((await cli('run', '--help', 'timeShift')).out, /Default: 1\. Only if periodic is true\./);
  assert.match((await cli('run', '--help', 'slcie')).err, /no step "slcie"\. Did you mean "slice"/);
});
