import assert from 'node:assert/strict';
import { describe, test, type TestContext } from 'node:test';
import { cellTypeInfo, DIMENSION } from '../../src/data/cells/cell-types';
import { isMesh } from '../../src/data/dataset';
import { UNWATCHED } from '../../src/data/task';
import type { Step } from '../../src/data/steps';
import { highestDegree } from '../../src/filters/shared/curved-cells';
import { assertAllClose } from '../support/close';
import { count, datasetOf, type PlainDataset } from '../support/datasets';
import { fixtureCases } from '../support/fixtures';
import { filtered, openEdges, sumsOf } from '../support/measure';

interface FilterCase {
  name: string;
  dataset: PlainDataset;
  results: { step: Step; sums: number[][] }[];
}

/** Some of VTK's filters round new points to single precision. */
const SINGLE_PRECISION = 1e-6;
/** Both sides follow a bent cell with straight parts: 16 or more to an edge. */
const SUBDIVIDED = 5e-3;

const [linear, straight, curved] = ['linear', 'straight', 'curved'].map((group) =>
  fixtureCases<FilterCase>(`${group}-cells.json`),
);

async function assertAgrees(t: TestContext, { dataset, results }: FilterCase, refine: number, tolerance: number) {
  let worst = 0;
  for (const { step, sums } of results) {
    const output = await filtered(datasetOf(dataset), { ...step, refine });
    const [actual, expected] = [(await sumsOf(output)).flat(), sums.flat()];
    assertAllClose(actual, expected, tolerance, `${JSON.stringify(step)} sum`);
    worst = Math.max(worst, ...expected.map((sum, i) => (sum ? Math.abs(actual[i] / sum - 1) : 0)));
    const isSolid = dataset.cells?.every(({ type }) => DIMENSION[type] === 3);
    if (isSolid && step.type === 'surface') assert.deepEqual(openEdges(output), []);
  }
  t.diagnostic(`largest relative difference ${worst.toExponential(1)}`);
}

describe('surface and slices agree with VTK on linear cells', () => {
  for (const entry of linear) test(entry.name, (t) => assertAgrees(t, entry, 1, SINGLE_PRECISION));
});

describe('surface and slices agree with VTK on straight-sided cells of higher order', () => {
  for (const entry of straight) {
    for (const refine of [1, 2]) {
      test(`${entry.name}, refine ${refine}`, (t) => assertAgrees(t, entry, refine, SINGLE_PRECISION));
    }
  }
});

describe('surface and slices agree with VTK on bent cells', () => {
  for (const entry of curved) {
    test(entry.name, async (t) => {
      const mesh = datasetOf(entry.dataset);
      assert.ok(isMesh(mesh));
      const isSolid = DIMENSION[mesh.cells.types[0]] === 3;
      const refine = isSolid ? Math.ceil(16 / (await highestDegree(mesh, UNWATCHED))) : 16;
      await assertAgrees(t, entry, refine, SUBDIVIDED);
    });
  }
});

test('every cell type has a case', () => {
  const tested = [...linear, ...straight].flatMap(({ dataset }) => dataset.cells ?? []).map(({ type }) => type);
  assert.deepEqual(new Set(tested), new Set(count(255, 1).filter((type) => cellTypeInfo(type))));
});
