import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import type { OutlineNode } from '../../../src/formats/document';
import { assertHolds } from '../../support/describe';
import { LEGACY_CASES, openFixture } from './cases';

for (const { files, holds } of LEGACY_CASES) {
  for (const name of files) {
    test(`${name} has no errors, and holds what VTK reads`, async () => {
      const file = openFixture(name);
      const problems = await file.problems('values', UNWATCHED);
      assert.deepEqual(
        problems.filter(({ severity }) => severity === 'error'),
        [],
      );
      await assertHolds((await file.content(UNWATCHED)).blocks[0].dataset, holds);
    });
  }
}

test('every file has expected values', () => {
  assert.deepEqual(
    new Set(readdirSync(new URL('../../fixtures/legacy', import.meta.url))),
    new Set(LEGACY_CASES.flatMap(({ files }) => files)),
  );
});

test('the outline nests arrays in their sections, alike in text and binary', () => {
  const names = ({ name, children }: OutlineNode): string =>
    children.length > 0 ? `${name}(${children.map(names).join(', ')})` : name;
  for (const encoding of ['ascii', 'binary']) {
    const outline = openFixture(`unstructured-${encoding}-5.1.vtk`).diagnosis(UNWATCHED).written.outline();
    assert.deepEqual(outline.map(names), [
      'UNSTRUCTURED_GRID(FIELD FieldData(constants, notes), Points, CELLS(offsets, connectivity), types, CELL_DATA(material), POINT_DATA(vitesse é))',
    ]);
  }
});
