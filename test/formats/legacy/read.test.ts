import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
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

test('a column of bytes that is written as colours is read as bytes', async () => {
  const text = '# vtk DataFile Version 5.1\nt\nASCII\nDATASET TABLE\nROW_DATA 2\nCOLOR_SCALARS u 1\n0.00392157 1\n';
  const { blocks } = await OpenFile.fromBytes('table.vtk', Buffer.from(text)).content(UNWATCHED);
  assert.deepEqual(await blocks[0].dataset.fieldData[0].load(UNWATCHED), Uint8Array.of(1, 255));
});
