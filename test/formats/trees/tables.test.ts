import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Mesh } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import { summarize } from '../../../src/engine/summary';
import { serviceFor } from '../../engine/language/service';
import { assertHolds, type Description } from '../../support/describe';
import { fixtureBytes, fixtureCases } from '../../support/fixtures';

const [{ files, rows, arrays }] = fixtureCases<{ files: string[]; rows: number; arrays: Description['fieldData'] }>(
  'table-files.json',
);
const NO_SHAPE = { kind: 'poly', extent: null, points: [], cells: [], pointData: [], cellData: [], active: [{}, {}] };

const piece = (count: number, values: string) =>
  `<Piece NumberOfCols="1" NumberOfRows="${count}"><RowData><DataArray type="Int32" Name="a" format="ascii">${values}</DataArray></RowData></Piece>`;
const table = (...pieces: string[]) =>
  `<VTKFile type="Table" version="1.0"><Table>${pieces.join('')}</Table></VTKFile>`;
const open = (text: string) => OpenFile.fromBytes('a.vtt', Buffer.from(text));
const meshOf = async (file: OpenFile) => (await file.content(UNWATCHED)).blocks[0].dataset as Mesh;

for (const name of files) {
  test(`${name} holds what VTK wrote`, async () => {
    const file = OpenFile.fromBytes(name, fixtureBytes(`trees/${name}`));
    const dataset = await meshOf(file);
    assert.deepEqual(dataset.table, { rows, columns: arrays.length - 1 });
    await assertHolds(dataset, { ...NO_SHAPE, fieldData: arrays });
    assert.deepEqual(
      (await file.problems('values', UNWATCHED)).map(({ code }) => code),
      ['non-finite'],
    );
  });
}

test('the rows of pieces follow each other', async () => {
  const text = table(piece(2, '1 2'), piece(1, '3'));
  assert.deepEqual(await (await meshOf(open(text))).fieldData[0].load(UNWATCHED), new Int32Array([1, 2, 3]));
  const [{ children }] = await serviceFor(text).outline('text', UNWATCHED);
  assert.deepEqual(
    children.map(({ detail }) => detail),
    ['2 rows, 1 column', '1 row, 1 column'],
  );
});

test('a wrong number of rows is repaired', async () => {
  const file = open(table(piece(2, '1 2 3')));
  const problems = await file.problems('values', UNWATCHED);
  assert.deepEqual(
    problems.map(({ repairTitle }) => repairTitle),
    ['Set NumberOfRows="3"'],
  );
  assert.equal((await meshOf(file)).table!.rows, 3);
});

test('a legacy table is a table too', async () => {
  const file = open(
    '# vtk DataFile Version 3.0\nt\nASCII\nDATASET TABLE\nFIELD f 1\nnote 1 1 int\n7\nROW_DATA 2\nFIELD f 1\na 1 2 int\n1 2\n',
  );
  assert.deepEqual((await meshOf(file)).table, { rows: 2, columns: 1 });
  const [{ kind, rows: counted }] = (await summarize(await file.content(UNWATCHED), UNWATCHED)).blocks;
  assert.deepEqual([kind, counted], ['table', 2]);
});
