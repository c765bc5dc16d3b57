import assert from 'node:assert/strict';
import { describe, test, type TestContext } from 'node:test';
import { CellReader } from '../../src/data/cells/cell-reader';
import { CellType, DIMENSION, IS_CURVED } from '../../src/data/cells/cell-types';
import { explicitPoints } from '../../src/data/coordinates';
import { cellCount, type Dataset } from '../../src/data/dataset';
import type { Step } from '../../src/data/steps';
import { cross, dot, normalize, subtract, vectorAt, type Vector } from '../../src/data/vector';
import { assertAllClose } from '../support/close';
import { attributesOf, count, datasetOf, doubles, valuesOf, type PlainDataset } from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { filtered } from '../support/measure';
import { outcomeOf } from '../support/pipelines';

interface Named {
  name: string;
  dataset: PlainDataset;
}

type Numbered = Record<'p' | 'U' | 'q' | 'onPoints' | 'onCells', number[]> &
  Partial<Record<'gradient' | 'cellGradient' | 'vectorGradient' | 'warped', number[]>>;

interface FieldCase extends Named, Numbered {
  outputs: Record<string, string>;
  kept: Record<string, number[]>;
  formulas?: Record<string, number[]>;
}

async function resultOf(input: Dataset, on: 'pointData' | 'cellData', name: string, ...steps: Step[]) {
  return (await valuesOf((await filtered(input, ...steps))[on], name)) as number[];
}

/** Relative to the largest value. */
function assertAgrees(t: TestContext, what: string, actual: ArrayLike<number>, expected: number[], tolerance = 1e-8) {
  assert.equal(actual.length, expected.length);
  const error = Math.max(...expected.map((value, i) => Math.abs(actual[i] - value)));
  const share = error / Math.max(...expected.map(Math.abs));
  assert.ok(share <= tolerance, `${what} is off by ${share}`);
  t.diagnostic(`${what} ${share.toExponential(1)}`);
}

/** The positions of each cell's points, and of its faces' points. */
function shapesOf(dataset: Dataset, cells: number[]): unknown[] {
  const [reader, points] = [new CellReader(dataset), explicitPoints(dataset)];
  return cells.map((cell) => {
    reader.moveTo(cell);
    return [reader.type, [reader.points(), ...reader.faces()].map((ids) => ids.map((id) => vectorAt(points, id)))];
  });
}

describe('agreement with VTK', () => {
  for (const entry of fixtureCases<FieldCase>('fields.json')) {
    const bare = datasetOf(entry.dataset);
    const input = {
      ...bare,
      pointData: attributesOf(doubles('p', entry.p), doubles('U', entry.U, 3)),
      cellData: attributesOf(...bare.cellData.arrays, doubles('q', entry.q)),
    };
    test(`${entry.name}: vtkMultiThreshold`, async () => {
      const { blocks } = await outcomeOf([input], [{ type: 'threshold', outputs: entry.outputs }]);
      const kept = await Promise.all(
        blocks.map(async (each) => [each.name, await valuesOf(each.dataset.cellData, 'number')]),
      );
      assert.deepEqual(Object.fromEntries(kept), entry.kept);
    });
    test(`${entry.name}: averages, gradients, formulas and warp`, async (t) => {
      const atPoints = (name: string, step: Step) => resultOf(input, 'pointData', name, step);
      assertAgrees(t, 'average', await atPoints('q', { type: 'cellToPoint' }), entry.onPoints);
      assertAgrees(t, 'average', await resultOf(input, 'cellData', 'p', { type: 'pointToCell' }), entry.onCells);
      for (const [expression, values] of Object.entries(entry.formulas ?? {}))
        assertAgrees(t, 'formula', await atPoints('Result', { type: 'calculator', expression }), values);
      if (entry.warped)
        assertAgrees(t, 'warp', (await filtered(input, { type: 'warp', scale: 0.5 })).points, entry.warped);
      const { gradient, vectorGradient, cellGradient, dataset } = entry;
      if (cellGradient) {
        const found = await resultOf(input, 'cellData', 'Gradient', { type: 'gradient', array: 'q' });
        assertAgrees(t, 'gradient', found, cellGradient);
      }
      if (vectorGradient)
        assertAgrees(t, 'gradient', await atPoints('Gradient', { type: 'gradient', array: 'U' }), vectorGradient);
      if (!gradient) return;
      // A pyramid has no single gradient at its apex.
      const apexes = dataset.cells?.flatMap(({ type, ids }) => (type === CellType.Pyramid ? ids[4] : [])) ?? [];
      const [found, expected] = [await atPoints('Gradient', { type: 'gradient', array: 'p' }), gradient].map((values) =>
        values.filter((_, i) => !apexes.includes(Math.floor(i / 3))),
      );
      const isCurved = IS_CURVED[dataset.cells?.[0].type ?? 0];
      assertAgrees(t, isCurved ? 'curved gradient' : 'gradient', found, expected, isCurved ? 1e-3 : 1e-6);
    });
  }
});

const SLOPE: Vector = [2, -3, 5];

/** What of the slope lies within the line, plane or space of the points. */
function slopeWithin(points: Vector[], dimension: number): Vector | undefined {
  const arms = points.map((point) => subtract(point, points[0]));
  const longest = (vectors: Vector[]) => normalize(vectors.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a)));
  const times = (unit: Vector) => unit.map((part) => part * dot(unit, SLOPE)) as Vector;
  const areas = arms.map((arm) => cross(longest(arms), arm));
  if (dimension === 1) return areas.every((area) => dot(area, area) < 1e-12) ? times(longest(arms)) : undefined;
  if (dimension !== 2) return dimension === 3 ? SLOPE : [0, 0, 0];
  return arms.every((arm) => Math.abs(dot(arm, longest(areas))) < 1e-6)
    ? subtract(SLOPE, times(longest(areas)))
    : undefined;
}

describe('exact answers on every cell type and grid', () => {
  const cases = ['linear', 'straight'].flatMap((group) => fixtureCases<Named>(`${group}-cells.json`));
  for (const { name, dataset } of cases) {
    test(name, async () => {
      const input = datasetOf(dataset);
      const cells = count(cellCount(input));
      const odd = await filtered(input, { type: 'threshold', where: 'number % 2 == 1' });
      assert.deepEqual(
        shapesOf(odd, count(cellCount(odd))),
        shapesOf(
          input,
          cells.filter((cell) => cell % 2 === 0),
        ),
      );

      // The first cell alone is straight or flat, even where the whole is not.
      const part = dataset.cells ? await filtered(input, { type: 'threshold', where: 'number == 1' }) : input;
      const reader = new CellReader(part);
      reader.moveTo(0);
      const isSolid = dataset.cells?.every(({ type }) => DIMENSION[type] === 3);
      const tested = isSolid ? input : part;
      const points = count(explicitPoints(tested).length / 3).map((id) => vectorAt(explicitPoints(tested), id));
      const slope = slopeWithin(points, DIMENSION[reader.type]);
      const found = await resultOf(tested, 'pointData', 'Gradient', { type: 'gradient', array: 'field' });
      if (slope)
        assertAllClose(
          found,
          points.flatMap(() => slope),
          1e-9,
          'gradient',
        );
      else assert.ok(found.every(Number.isFinite));
      if (!slope || (dataset.cells && !['tetra', 'hexahedron', 'wedge', 'pyramid', 'convex polyhedra'].includes(name)))
        return;
      const atCells = await resultOf(
        input,
        'cellData',
        'Gradient',
        { type: 'pointToCell' },
        { type: 'gradient', array: 'field' },
      );
      assertAllClose(
        atCells,
        cells.flatMap(() => slope),
        1e-9,
        'cell gradient',
      );
    });
  }

  test('quadratic cells hold the gradient of a quadratic field', async () => {
    const quadratic = cases.filter(({ dataset }) => [24, 25, 26, 29, 32, 33].includes(dataset.cells?.[0].type ?? 0));
    assert.equal(quadratic.length, 6);
    for (const { name, dataset } of quadratic) {
      const expression = 'mag(grad(x * y + z^2) - [y, x, 2 * z])';
      const errors = await resultOf(datasetOf(dataset), 'pointData', 'Result', { type: 'calculator', expression });
      assertAllClose(
        errors,
        errors.map(() => 0),
        1e-6,
        name,
      );
    }
  });
});
