import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cellTypeInfo } from '../../src/data/cells/cell-types';
import { elementOf } from '../../src/data/cells/elements';
import type { Vector } from '../../src/data/vector';
import { assertAllClose } from '../support/close';
import { fixtureCases } from '../support/fixtures';

interface ShapeCase {
  name: string;
  type: number;
  size: number;
  degrees: Vector | null;
  samples: { at: Vector; weights: number[] }[];
}

const cases = fixtureCases<ShapeCase>('shape-functions.json');

for (const { name, type, size, degrees, samples } of cases) {
  test(`${name} has VTK's shape functions and node order`, () => {
    const element = elementOf(type, size, degrees ?? undefined);
    assert.ok(element);
    for (const { at, weights } of samples) assertAllClose(element.weights(at), weights, 1e-11, 'weight');
  });
}

test('every curved type has a case', () => {
  const curved = Array.from({ length: 256 }, (_, type) => type).filter((type) => cellTypeInfo(type)?.base);
  assert.deepEqual(new Set(cases.map(({ type }) => type)), new Set(curved));
});
