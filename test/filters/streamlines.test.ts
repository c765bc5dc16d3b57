import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { convert } from '../../src/data/convert';
import { explicitPoints } from '../../src/data/coordinates';
import { cellCount, pointCount, type Dataset, type Mesh } from '../../src/data/dataset';
import type { Step } from '../../src/data/steps';
import { subtract, vectorAt, type Vector } from '../../src/data/vector';
import { cellCentre } from '../../src/filters/locator/cell-centre';
import { assertAllClose, assertClose } from '../support/close';
import { attributesOf, count, datasetOf, doubles, imageOf, type PlainDataset } from '../support/datasets';
import { valuesOf } from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { outcomeOf } from '../support/pipelines';

type Field = (place: Vector) => number[];

function withFlow(dataset: Dataset, field: Field): Dataset {
  const vectors = count(pointCount(dataset)).map((id) => field(vectorAt(explicitPoints(dataset), id)));
  return { ...dataset, pointData: attributesOf(doubles('U', vectors.flat(), vectors[0].length)) };
}

interface Line {
  places: Vector[];
  times: number[];
  ending: unknown;
}

async function linesOf(input: Dataset[], keys: Omit<Step, 'type'>): Promise<Line[]> {
  const mesh = (await outcomeOf(input, [{ type: 'streamlines', ...keys }])).blocks[0].dataset as Mesh;
  const times = (await valuesOf(mesh.pointData, 'IntegrationTime')) as number[];
  const { offsets } = mesh.cells;
  return (await valuesOf(mesh.cellData, 'ReasonForTermination')).map((ending, line) => {
    const ids = count(offsets[line + 1] - offsets[line], offsets[line]);
    return { places: ids.map((id) => vectorAt(mesh.points, id)), times: ids.map((id) => times[id]), ending };
  });
}

const [OUTSIDE, NOT_A_NUMBER, LENGTH, STEPS, STILL] = [1, 3, 4, 5, 6];
const helix: Field = ([x, y]) => [-y, x, 0.1];
const CUBE = imageOf([-3, 3, -3, 3, -3, 3]);

describe('streamlines agree with vtkStreamTracer', () => {
  type Case = { name: string; dataset: PlainDataset; length: number } & Record<'vectors' | 'reasons', number[]> &
    Record<'seeds' | 'ends', number[][]>;
  for (const { name, dataset, vectors, seeds, length, ends, reasons } of fixtureCases<Case>(
    'probes/streamlines.json',
  )) {
    test(name, async (t) => {
      const input = { ...datasetOf(dataset), pointData: attributesOf(doubles('U', vectors, 3)) };
      const lines = await linesOf([input], { points: seeds, maxLength: length, direction: 'forward' });
      assert.deepEqual(
        lines.map(({ ending }) => ending),
        reasons,
      );
      const gaps = lines.map(({ places }, i) => Math.hypot(...subtract(places.at(-1)!, vectorAt(ends[i], 0))) / length);
      t.diagnostic(`the ends differ by ${Math.max(...gaps).toExponential(1)} of the length`);
      assert.ok(Math.max(...gaps) < 1e-4);
      lines.forEach(({ times }, i) => assertClose(times.at(-1)!, ends[i][3], 1e-3));
    });
  }
});

test('a helix is followed both ways and in time, across blocks, and from vectors on cells', async (t) => {
  const halves = [imageOf([-3, 0, -3, 3, -3, 3]), convert(imageOf([0, 3, -3, 3, -3, 3]), 'unstructured')];
  const centres = count(cellCount(CUBE)).flatMap((cell) => helix(cellCentre(CUBE, cell)));
  const onCells = { ...CUBE, cellData: attributesOf(doubles('U', centres, 3)) };
  for (const input of [[withFlow(CUBE, helix)], [CUBE, ...halves.map((half) => withFlow(half, helix))], [onCells]]) {
    const [{ places, times, ending }] = await linesOf(input, { points: [[1.5, 0, 0]], maxLength: 20 });
    const exact = times.flatMap((time) => [1.5 * Math.cos(time), 1.5 * Math.sin(time), 0.1 * time]);
    assertAllClose(places.flat(), exact, 2e-4);
    assertAllClose(
      [times[0], times.at(-1)!],
      [-20, 20].map((length) => length / Math.hypot(1.5, 0.1)),
      1e-4,
    );
    assert.equal(ending, LENGTH);
    t.diagnostic(`off by ${Math.max(...places.flat().map((value, i) => Math.abs(value - exact[i]))).toExponential(1)}`);
  }
});

test('two components lie in the plane of flat data, and seeds drop onto it', async () => {
  const sheet = withFlow(imageOf([-3, 3, 2, 2, -3, 3]), ([x, , z]) => [-z, x]);
  const lines = await linesOf([sheet], { center: [1, 2, 0], radius: 0.5, count: 4, maxLength: 5 });
  assert.equal(lines.length, 4);
  for (const { places } of lines) {
    const radius = Math.hypot(places[0][0], places[0][2]);
    for (const [x, y, z] of places) assertAllClose([Math.hypot(x, z), y], [radius, 2], 1e-4);
  }
});

test('a line stays on a bent surface, crosses its seam and ends at its rim', async () => {
  const sides = 40;
  const ring = count(sides + 1).map((i) => [Math.cos((2 * Math.PI * i) / sides), Math.sin((2 * Math.PI * i) / sides)]);
  const points = Float64Array.from(count(11).flatMap((k) => ring.flatMap(([x, y]) => [x, y, k / 5])));
  const tube = withFlow({ ...imageOf([0, sides, 0, 10, 0, 0]), kind: 'structured', points }, helix);
  const [{ places, times, ending }] = await linesOf([tube], { points: [[1.1, 0.05, 1]], maxLength: 30 });
  for (const [x, y] of places) {
    const angle = (Math.atan2(y, x) + 2 * Math.PI) % ((2 * Math.PI) / sides);
    assertClose(Math.hypot(x, y) * Math.cos(angle - Math.PI / sides), Math.cos(Math.PI / sides));
  }
  assertAllClose([places[0][2], places.at(-1)![2]], [0, 2], 1e-3);
  assertClose(times.at(-1)! - times[0], 20, 5e-3);
  assert.equal(ending, OUTSIDE);
});

test('a line ends at the boundary, in a sink, before NaN and after its steps', async () => {
  const end = async (field: Field, keys = {}): Promise<[unknown, number, number]> => {
    const [line] = await linesOf([withFlow(CUBE, field)], {
      points: [[-2.2, 0.1, 0.2]],
      direction: 'forward',
      ...keys,
    });
    return [line.ending, Number(line.places.at(-1)![0].toFixed(2)) + 0, line.places.length];
  };
  assert.deepEqual((await end(() => [1, 0, 0])).slice(0, 2), [OUTSIDE, 3]);
  assert.deepEqual((await end(([x, y, z]) => [0.3 - x, -y, -z])).slice(0, 2), [STILL, 0.3]);
  assert.deepEqual((await end(([x]) => [x > 1 ? NaN : 1, 0, 0])).slice(0, 2), [NOT_A_NUMBER, 1]);
  assert.deepEqual(await end(() => [1, 0, 0], { maxSteps: 2, step: 1 / Math.sqrt(3) }), [STEPS, -0.2, 3]);
});

test('seeds are the same each time, and those outside are told of', async () => {
  const flow = withFlow(CUBE, () => [1, 0, 0]);
  const lines = await linesOf([flow], { count: 7 });
  assert.equal(lines.length, 7);
  assert.deepEqual(await linesOf([flow], { count: 7 }), lines);
  const { notes } = await outcomeOf([flow], [{ type: 'streamlines', from: [0, 0, 0], to: [0, 4, 0], count: 3 }]);
  assert.deepEqual(notes, ['streamlines: It skips 1 of 3 seeds, outside the data.']);
  await assert.rejects(linesOf([CUBE], {}), /needs an array of 2 or 3 components/);
});
