import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { arrayAsNpy, arrayDocumentOf } from '../../../src/engine/arrays/array-file';
import { LanguageService } from '../../../src/engine/language/language-service';
import { OpenFile } from '../../../src/engine/open-file';
import { fixtureBytes } from '../../support/fixtures';
import { textIn } from '../../engine/language/service';
import { assertOneProblem, pointValues, problems, tabulate } from '../fortran/files';

const fixture = (name: string) => OpenFile.fromBytes(name, fixtureBytes(`vtk-array/${name}`));
const textOf = (sizes: string, ...lines: string[]) =>
  ['vtk-sparse-array double', 'ascii', 'a', sizes, 'i', 'j', '0', ...lines, ''].join('\n');
const sparse = (sizes: string, ...lines: string[]) => OpenFile.fromBytes('a', Buffer.from(textOf(sizes, ...lines)));

async function entriesOf(file: OpenFile, name: string) {
  const array = (await arrayDocumentOf(file, UNWATCHED))!.sparseArrays.find((one) => one.name === name)!;
  const { coordinates, values, nullValue } = await array.load(UNWATCHED);
  return [...coordinates, values, nullValue].map((list) => Array.from<unknown>(list));
}

for (const form of ['txt', 'bin']) {
  test(`VTK's arrays are read from ${form}, alone and together`, async () => {
    const fileOf = { alone: (name: string) => fixture(`${name}.${form}`), together: () => fixture(`several.${form}`) };
    for (const open of Object.values(fileOf)) {
      for (const name of ['sparse', 'dense', 'words']) assert.deepEqual(await problems(open(name)), []);
      assert.deepEqual(await entriesOf(open('sparse'), 'stiffness'), [[0, 1e9 - 1], [1, 2], [1.5, -3], [-1]]);
      assert.deepEqual(await entriesOf(open('words'), 'words'), [[0, 1], [1, 2], [2, 3], ['two words', 'one'], ['']]);
      assert.deepEqual(
        await pointValues(open('dense'), 'counts'),
        Array.from(tabulate([6, 5], (i, j) => 10 * i + j - 11)),
      );
    }
  });

  test(`a ${form} array that is cut short is one error`, async () => {
    for (const name of ['sparse', 'dense'])
      await assertOneProblem(
        OpenFile.fromBytes('a', fixtureBytes(`vtk-array/${name}.${form}`).slice(0, -15)),
        /^error truncated/,
      );
  });
}

test('a sparse array of 10¹⁸ places is two points, and is not expanded', async () => {
  const file = fixture('sparse.bin');
  const { dataset } = (await file.content(UNWATCHED)).blocks[0];
  assert.deepEqual('points' in dataset && Array.from(dataset.points), [0, 1, 0, 1e9 - 1, 2, 0]);
  await assert.rejects(arrayAsNpy((await arrayDocumentOf(file, UNWATCHED))!, {}, UNWATCHED), /never expanded/);
});

test('a duplicate entry is marked on its line', async () => {
  const lines = ['0 1 5', '1 1 6', '0 1 7'];
  await assertOneProblem(
    sparse('0 2 0 3 3', ...lines),
    /^warning duplicate-coordinate: Entry 3 of "a" is at \(0, 1\), as entry 1 is/,
  );
  const [{ text }] = (await new LanguageService(sparse('0 2 0 3 3', ...lines)).report('values', UNWATCHED)).problems;
  assert.equal(textIn(textOf('0 2 0 3 3', ...lines), text!.range), '0 1 7');
});

test('each other fault of a sparse array is named', async () => {
  await assertOneProblem(
    sparse('0 2 0 3 2', '1 1 5', '2 3 6'),
    /^error coordinate-range: Entry 2 .* \(2, 3\), outside the indices 0 to 1, 0 to 2. All would fit if they were one less/,
  );
  await assertOneProblem(sparse('0 2 0 3 2', '0 0 5', '1 -1 6'), /An end is one more than the last index/);
  await assertOneProblem(sparse('0 2 0 3 2', '0 0 5', '1 6'), /^error array-length/);
  await assertOneProblem(sparse('0 2 0 3 1', '0 0 1.5D+00'), /^error number-spelling: "1.5D\+00"/);
  await assertOneProblem(sparse('0 2 0 3 1', '0 0 5', '1 1 6'), /^warning trailing-data/);
  await assertOneProblem(sparse('2 3', '0 0 5'), /^error missing-line: The header needs the begin and end/);
});

test('an entry out of range is found on its line, however lines end', async () => {
  for (const lineEnd of ['\n', '\r']) {
    const text = textOf('0 2 0 3 3', '0 0 5', '7 7 6', '1 1 7').replaceAll('\n', lineEnd);
    const [{ span }] = await OpenFile.fromBytes('a', Buffer.from(text)).problems('values', UNWATCHED);
    assert.equal(text.slice(span.start, span.end), '7 7 6');
  }
});
