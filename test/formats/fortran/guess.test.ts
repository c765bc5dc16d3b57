import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { fortranDocumentOf } from '../../../src/engine/arrays/array-file';
import { LanguageService } from '../../../src/engine/language/language-service';
import { positionIn } from '../../engine/language/service';
import { assertNear, imageOf, open, pointValues, pressure, readings, sequential, tabulate } from './files';

test('a bare big-endian record is found to be a vector field', async () => {
  const file = open('bcube.0000000');
  assert.deepEqual(readings(file), ['Float64 [12 × 12 × 12 × 3]']);
  assert.equal(fortranDocumentOf(file, UNWATCHED).variables[0].guess?.confidence, 'high');
  const image = await imageOf(file);
  assert.deepEqual([image.extent, image.pointData.active], [[0, 11, 0, 11, 0, 11], { Vectors: 'record1' }]);
  const at = 3 * (1 + 12 * (2 + 12 * 3));
  const wanted = [1, 2, 3].map((c) => c * pressure(2 + c, 3, 4) - 2 * c);
  assertNear((await pointValues(file, 'record1')).slice(at, at + 3), wanted);
});

test('each record of a restart file gets its type', async () => {
  const file = open('restart.unf');
  const arrays = ['Float64', 'Int32', 'Complex128'].map((type) => `${type} [12 × 9 × 7]`);
  assert.deepEqual(readings(file), ['String [16]', 'Int32 [3]', '', 'Int32, Float64', ...arrays]);
  const { pointData, fieldData } = await imageOf(file);
  assert.deepEqual(pointData.arrays.at(-1)?.componentNames, ['Real', 'Imaginary']);
  assert.deepEqual(await fieldData[0].load(UNWATCHED), ['channel flow']);
});

test('noise gets no shape, only an offer', () => {
  const file = open('noise.unf');
  assert.deepEqual(readings(file), ['Float32 [576]']);
  const { confidence, runnersUp } = fortranDocumentOf(file, UNWATCHED).variables[0].guess!;
  assert.deepEqual([confidence, runnersUp[0].shape], ['low', [24, 24]]);
});

const FIELDS: Record<string, (i: number, j: number, k: number) => number> = {
  'a bell in the middle': (i, j, k) => Math.exp(-((i - 12.5) ** 2 + (j - 9.5) ** 2 + (k - 5.5) ** 2) / 12),
  'a ramp of round numbers': (i, j, k) => 0.05 * (i + 2 * j + 3 * k),
  'a mask': (i, j, k) => Number((i - 12) ** 2 + (j - 9) ** 2 + 3 * (k - 5) ** 2 < 50),
  'two whole waves to a row': (i, j, k) => Math.sin((Math.PI * i) / 6) + j / 5 + k * k,
};
for (const [name, field] of Object.entries(FIELDS)) {
  test(`${name} is guessed from its values alone`, () => {
    assert.deepEqual(readings(open(sequential([tabulate([24, 18, 10], field)]))), ['Float64 [24 × 18 × 10]']);
  });
}

test('like records are steps, at the times that lie between them', async () => {
  const file = open('fort.21');
  assert.deepEqual((await file.content(UNWATCHED)).times, [0.25, 0.5, 0.75, 1]);
  assertNear(
    await pointValues(file, 'record2', 0.75),
    tabulate([12, 9], (i, j) => pressure(i, j, 3)),
  );
});

test('like records are planes where the header gives their number', async () => {
  const file = open('planes.unf');
  assert.deepEqual((await file.content(UNWATCHED)).times, []);
  assertNear(await pointValues(file, 'record2'), tabulate([12, 9, 7]));
});

test('the header view lists the records, with outline and hover', async () => {
  const service = new LanguageService(open('restart.unf'));
  const { header } = await service.report('values', UNWATCHED);
  assert.match(header, /^Fortran sequential, little-endian, 4-byte markers, 7 records\n/);
  assert.match(header, /2 +24 +12 +record2 +Int32 \[3\] = 12, 9, 7/);
  assert.match(header, /3 +44 +0 +empty/);
  const outline = await service.outline('header', UNWATCHED);
  assert.deepEqual([outline[4].name, outline[4].detail], ['record5', 'Float64 [12 × 9 × 7]']);
  const hover = await service.hover({ view: 'header', position: positionIn(header, 'record6') }, UNWATCHED);
  const facts = Object.fromEntries(hover!.facts);
  const values = Array.from(tabulate([12, 9, 7]), (value) => Math.round(10 * value));
  assert.equal(hover!.title, 'record6: Int32 [12 × 9 × 7]');
  assert.equal(facts.Record, '6 at byte 6,128, 3,024 bytes');
  assert.equal(facts.Range, `${Math.min(...values)} to ${Math.max(...values)}`);
  assert.ok(facts['First values'].startsWith(values.slice(0, 5).join(', ')));
  assert.match(facts.Guess, /^high confidence: the values agree with the integers in record 2/);
});
