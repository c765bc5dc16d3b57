import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { CurvesRequest } from '../../src/chart-protocol';
import { loadedArray } from '../../src/data/data-array';
import type { Dataset } from '../../src/data/dataset';
import type { Step } from '../../src/data/steps';
import { UNWATCHED } from '../../src/data/task';
import { Run } from '../../src/engine/runs/run';
import { isWebviewMessage } from '../../src/extension/viewer/message-checks';
import type { Field } from '../../src/protocol';
import { assertAllClose, assertClose } from '../support/close';
import { attributesOf, count, doubles, ghosts } from '../support/datasets';
import { piece, statesOf } from '../support/runs';
import { Scratch } from '../support/scratch';
import { attributes, draw, drawerOf, imageOf } from './drawing/scenes';

const P: Field = { on: 'point', name: 'p', component: 'magnitude' };
const row = (p: number[] | number[][]) => imageOf([p.length, 1, 1], { pointData: attributes({ p }) });
const histogram = (dataset: Dataset, field = P, steps?: Step[]) =>
  draw(dataset, { kind: 'histogram', part: { steps }, field });
const sum = (values: Float64Array) => values.reduce((a, b) => a + b, 0);

test('statistics are of the finite values, and the others are counted apart', async () => {
  const { spread, bins, ...counts } = await histogram(row([9, NaN, 2, 4, Infinity, 4, 4, 5, -Infinity, 5, 7]));
  assert.deepEqual(counts, { kind: 'histogram', finite: 8, nans: 1, infinite: 2, isWhole: false, isSampled: false });
  assert.deepEqual(spread, {
    min: 2,
    max: 9,
    mean: 5,
    deviation: 2,
    lowerQuartile: 4,
    median: 4.5,
    upperQuartile: 5.5,
  });
  assert.deepEqual([...bins!.counts], [1, 0, 0, 0, 3, 0, 2, 0, 0, 0, 0, 1, 0, 0, 0, 1]);
  assert.equal((await histogram(row([NaN, NaN]))).spread, undefined);
  assert.deepEqual((await histogram(row([3, 3]))).bins, { start: 3, end: 3, counts: Float64Array.of(2) });
});

test('quartiles are those of the sorted values, at any scale and beside outliers', async () => {
  const waves = count(2001).map((i) => Math.sin(i * i));
  const scaled = [1, 1e-310, 1.7e308].map((scale) => waves.map((value) => value * scale));
  for (const values of [...scaled, waves.with(7, 1e30), waves.map((value) => 10 ** (200 * value))]) {
    const { spread, bins } = await histogram(row(values));
    const sorted = Float64Array.from(values).sort();
    assert.deepEqual(
      [spread!.lowerQuartile, spread!.median, spread!.upperQuartile],
      [500, 1000, 1500].map((at) => sorted[at]),
    );
    assert.ok(spread!.deviation > 0 && spread!.deviation < Infinity);
    assert.equal(sum(bins!.counts), 2001);
  }
});

test('integers get a bin each, and a vector counts by a component or its magnitude', async () => {
  const pointData = attributesOf(loadedArray('p', 'Int64', 1, BigInt64Array.of(-1n, 2n, 2n, 0n)));
  const whole = await histogram(imageOf([4, 1, 1], { pointData }));
  assert.deepEqual(whole.bins, { start: -1.5, end: 2.5, counts: Float64Array.of(1, 1, 0, 2) });
  const vectors = imageOf([2, 1, 1], { pointData: attributesOf(doubles('p', [3, -4, 5, 12], 2)) });
  assert.equal((await histogram(vectors)).spread!.mean, 9);
  assert.equal((await histogram(vectors, { ...P, component: 1 })).spread!.mean, 4);
  await assert.rejects(histogram(vectors, { ...P, name: 'q' }), /No point array of numbers is named "q"/);
});

test("ghost and hidden cells are left out with their own points, and a step's result is counted", async () => {
  const cellData = attributesOf(doubles('p', [-99, 1, 2, 99]), ...ghosts([1, 0, 0, 32]).arrays);
  const data = { ...row([-99, 10, 20, 30, 99]), cellData };
  const summary = async (...args: Parameters<typeof histogram>) => {
    const { finite, spread } = await histogram(...args);
    return [finite, spread?.min, spread?.max];
  };
  assert.deepEqual(await summary(data), [3, 10, 30]);
  assert.deepEqual(await summary(data, { ...P, on: 'cell' }), [2, 1, 2]);
  assert.deepEqual(await summary(data, P, [{ type: 'threshold', array: 'p', min: 15, max: 100 }]), [2, 20, 30]);
});

test('a plot over a line has the chosen components, their places, and gaps outside the data', async () => {
  const drawer = drawerOf(row([0, 1, 2].map((x) => [3 * x, 4 * x])));
  const plot = (samples: number, more: Partial<CurvesRequest>) => {
    const steps = [{ type: 'probe', from: [-1, 0, 0], to: [3, 0, 0], samples }];
    return draw(drawer, { kind: 'curves', part: { steps }, table: 0, traces: [], ...more });
  };
  const traces = [{ name: 'p', component: 1 }, { name: 'gone', component: 0 }, P];
  const { along, columns, x, places, lines } = await plot(5, { traces });
  assert.deepEqual([along, ...columns.map(({ name }) => name)], ['distance', 'p', 'position']);
  assert.deepEqual([[...x], [...places.filter((_, i) => i % 3 === 0)]], [count(5), count(5, -1)]);
  assert.deepEqual(
    lines.map(({ values }) => values.join()),
    ['NaN,0,4,8,NaN', 'NaN,0,5,10,NaN'],
  );

  const long = await plot(8001, {});
  assert.ok(long.isReduced && long.x.length <= 4000 && !Number.isFinite(long.lines[0].values[0]));
  assertClose(Math.max(...long.lines[0].values.filter(Number.isFinite)), 10);
  const near = await plot(8001, { window: [2, 2.1] });
  assert.ok(!near.isReduced && near.x[0] <= 2 && near.x.at(-1)! >= 2.1);
  assertAllClose(
    near.lines[0].values,
    near.x.map((distance) => 5 * (distance - 1)),
  );
  await assert.rejects(plot(5, { table: 1 }), /nothing to plot/);
});

test('a plot over time reads the steps once for all times, and again when a file or an earlier step changes', async ({
  mock,
}) => {
  const scratch = new Scratch({ 's0.vtu': piece(100), 's1.vtu': piece(130), 's2.vtu': piece(110) });
  const open = statesOf(scratch.path('s0.vtu'));
  const reads = mock.method(Run.prototype, 'step');
  let service = open();
  const plot = async (time: number, factor: number) => {
    const steps = [
      { type: 'calculator', expression: `${factor} * heat`, name: 'p' },
      { type: 'history', pointId: 3 },
    ];
    reads.mock.resetCalls();
    const reply = await service.draw({ kind: 'curves', part: { time, steps }, table: 0, traces: [P] }, UNWATCHED);
    assert.ok(reply.kind === 'curves');
    const times = new Set(reads.mock.calls.flatMap((call) => call.arguments[0] ?? []));
    return [reply.x.join(), reply.lines[0].values.join(), times.size];
  };
  assert.deepEqual(await plot(0, 2), ['0,1,2', '200,260,220', 3]);
  assert.deepEqual(await plot(1, 2), ['0,1,2', '200,260,220', 1]);
  assert.deepEqual(await plot(1, 1), ['0,1,2', '100,130,110', 3]);
  scratch.write({ 's2.vtu': `${piece(70)}\n` });
  service = open();
  assert.deepEqual(await plot(1, 1), ['0,1,2', '100,130,70', 3]);
});

test('the density plot is shaded just where the pairs of values lie', async () => {
  const [u, v] = [
    [0, 2, 0, 2],
    [10, 12, 12, 14],
  ];
  const square = imageOf([2, 2, 1], { pointData: attributes({ u, v }) });
  const { ranges, size, shades } = await draw(square, { kind: 'density', part: {}, arrays: ['u', 'v'] });
  assert.deepEqual(ranges.flat(), [0, 2, 10, 14]);
  shades.forEach((shade, bin) => {
    // The values fill the band 10 <= v - u <= 12 evenly.
    const fromMiddle = Math.abs((4 * (Math.floor(bin / size) + 0.5) - 2 * ((bin % size) + 0.5)) / size - 1);
    if (fromMiddle > 1.05) assert.equal(shade, 0);
    else if (fromMiddle < 0.95) assert.ok(shade > 128, `bin ${bin} has the shade ${shade}`);
  });
});

test('a malformed request for a chart is refused', () => {
  const accepts = (request: object) => isWebviewMessage({ type: 'request', id: 1, request: { part: {}, ...request } });
  const curves = { kind: 'curves', table: 0, traces: [P], window: [0, 1] };
  assert.ok(accepts(curves) && accepts({ kind: 'density', arrays: ['a', 'b'] }));
  for (const fault of [{ table: -1 }, { traces: [{ name: 1 }] }, { window: [0, null] }, { kind: 'histogram' }])
    assert.ok(!accepts({ ...curves, ...fault }));
  assert.ok(!accepts({ kind: 'density', arrays: ['a'] }));
});
