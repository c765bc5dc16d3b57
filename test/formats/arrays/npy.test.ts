import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { arrayAsNpy, arrayDocumentOf } from '../../../src/engine/arrays/array-file';
import { exportDataset } from '../../../src/engine/export';
import { OpenFile } from '../../../src/engine/open-file';
import { gridAsNpy } from '../../../src/formats/npy/write';
import { concatenate, readBytes } from '../../../src/platform/byte-source';
import { attributesOf, doubles, ghosts, imageOf as emptyImage } from '../../support/datasets';
import { fixtureBytes } from '../../support/fixtures';
import { assertOneProblem, imageOf, pointValues, problems, tabulate } from '../fortran/files';

const VALUES = Array.from(tabulate([7, 6, 5], (i, j, k) => 100 * (i - 1) + 10 * (j - 1) + k - 1));
const npy = (bytes: Uint8Array) => OpenFile.fromBytes('a.npy', bytes);
const fixture = (name: string) => fixtureBytes(`npy/${name}.npy`);

for (const [name, wanted] of Object.entries({
  'c-order': VALUES,
  'f-order-big': VALUES,
  half: VALUES,
  mask: VALUES.map((value) => Number(value > 300)),
  complex: VALUES.flatMap((value) => [value, 0 - value]),
  vectors: VALUES.flatMap((value) => [value, -value, 2 * value]),
})) {
  test(`NumPy's ${name} array has its first index along x`, async () => {
    const file = npy(fixture(name));
    assert.deepEqual(await problems(file), []);
    assert.deepEqual((await imageOf(file)).extent, [0, 6, 0, 5, 0, 4]);
    assert.deepEqual(await pointValues(file, 'values'), wanted);
  });
}

test('the slowest of five axes is stepped through', async () => {
  const file = npy(fixture('steps'));
  assert.deepEqual((await file.content(UNWATCHED)).times, [0, 1, 2]);
  assert.deepEqual(
    await pointValues(file, 'values', 2),
    VALUES.flatMap((value) => [value + 2, 0 - value]),
  );
});

test('Unicode strings are read', async () => {
  assert.deepEqual(await (await imageOf(npy(fixture('words')))).pointData.arrays[0].load(UNWATCHED), ['one', 'żółw']);
});

test('an exported array is the file that NumPy writes', async () => {
  for (const name of ['c-order', 'f-order-big', 'complex']) {
    const document = (await arrayDocumentOf(npy(fixture(name)), UNWATCHED))!;
    assert.deepEqual(readBytes(await arrayAsNpy(document, {}, UNWATCHED)), fixture(name));
  }
});

test('a grid keeps its components through .npy', async () => {
  const file = npy(fixture('vectors'));
  const written = readBytes(await exportDataset(await imageOf(file), 'b.npy', {}, UNWATCHED));
  assert.deepEqual(await pointValues(npy(written), 'values'), await pointValues(file, 'values'));
});

test('each fault of a .npy file is named', async () => {
  const sound = fixture('c-order');
  await assertOneProblem(npy(sound.slice(0, -80)), /^error truncated: .*takes 1,680 bytes, and the file holds 1,600/);
  await assertOneProblem(npy(sound.slice(0, 40)), /^error truncated: .*inside its header/);
  await assertOneProblem(npy(concatenate([sound, sound])), /^warning trailing-data/);
  await assertOneProblem(npy(sound.slice().fill(32, 12, 30)), /^error signature: The header is not a dictionary/);
  await assertOneProblem(npy(sound.slice(8)), /^error signature: This is not a NumPy array/);
  await assertOneProblem(npy(fixture('structured')), /^error type-name/);
});

test('ghost flags are not what is exported', async () => {
  const [pointData, cellData] = [ghosts([0, 0, 0]), attributesOf(doubles('rho', [1.5, 2.5]))];
  const bytes = readBytes(await gridAsNpy({ ...emptyImage([0, 2, 0, 0, 0, 0]), pointData, cellData }, UNWATCHED));
  assert.deepEqual(new Float64Array(bytes.slice(-16).buffer), Float64Array.of(1.5, 2.5));
});
