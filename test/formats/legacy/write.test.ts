import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explicitPoints } from '../../../src/data/coordinates';
import { loadedArray } from '../../../src/data/data-array';
import type { Dataset } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import type { WriteOptions } from '../../../src/formats/document';
import { LEGACY_FORMAT } from '../../../src/formats/legacy/format';
import { readBytes } from '../../../src/platform/byte-source';
import { assertAllClose } from '../../support/close';
import { attributesOf, count, doubles, imageOf, valuesOf } from '../../support/datasets';
import { assertHolds } from '../../support/describe';
import { fixtureBytes } from '../../support/fixtures';
import { LEGACY_CASES, openFixture } from './cases';

const datasetOf = async (file: OpenFile) => (await file.content(UNWATCHED)).blocks[0].dataset;

async function roundTrip(dataset: Dataset, options: WriteOptions): Promise<Dataset> {
  const file = OpenFile.fromBytes(
    'written.vtk',
    readBytes(await LEGACY_FORMAT.write!(dataset, '.vtk', options, UNWATCHED)),
  );
  const errors = (await file.problems('values', UNWATCHED)).filter(({ severity }) => severity === 'error');
  assert.deepEqual(errors, []);
  return datasetOf(file);
}

for (const encoding of ['ascii', 'raw'] as const) {
  for (const { files, holds } of LEGACY_CASES) {
    test(`${encoding}: ${files[0]} is written without loss`, async () => {
      // DIMENSIONS starts each axis at 0. The points stay where they are.
      const extent = holds.extent?.map((index, i, all) => index - all[i - (i % 2)]) ?? null;
      await assertHolds(await roundTrip(await datasetOf(openFixture(files[0])), { encoding }), { ...holds, extent });
    });
  }

  test(`${encoding}: odd names, negative zero and long arrays are written without loss`, async () => {
    const name = 'POINTS 3 "é" 5%';
    const values = count(30_001).map((i) => (i ? Math.sin(i) * 10 ** ((i % 40) - 20) : -0));
    const singles = loadedArray('singles', 'Float32', 1, Float32Array.from(values));
    const pointData = { ...attributesOf(doubles(name, values), singles), active: { Scalars: name } };
    const read = await roundTrip(imageOf([0, 30_000, 0, 0, 0, 0], { pointData }), { encoding });
    assert.deepEqual(await valuesOf(read.pointData, name), values);
    assert.deepEqual(await valuesOf(read.pointData, 'singles'), values.map(Math.fround));
    assert.deepEqual(read.pointData.active, pointData.active);
  });
}

test('a turned image keeps its points, as a structured grid', async () => {
  const image = await datasetOf(OpenFile.fromBytes('turned.vti', fixtureBytes('xml/ascii.vti')));
  const read = await roundTrip(image, {});
  assert.equal(read.kind, 'structured');
  assertAllClose(explicitPoints(read), explicitPoints(image), 1e-12, 'coordinate');
});

test('compression is refused, with the remedy', async () => {
  await assert.rejects(roundTrip(imageOf([0, 1, 0, 1, 0, 0]), { compress: true }), /Write an XML format/);
});

test('no array of a FIELD starts a line as METADATA does', async () => {
  const image = {
    ...imageOf([0, 1, 0, 0, 0, 0]),
    pointData: attributesOf(doubles('a', [1, 2]), doubles('Metadata_id', [3, 4])),
  };
  const text = readBytes(await LEGACY_FORMAT.write!(image, '.vtk', { encoding: 'ascii' }, UNWATCHED));
  assert.match(Buffer.from(text).toString(), /^%4Detadata_id 1 2 double$/m);
  assert.deepEqual(await valuesOf((await roundTrip(image, {})).pointData, 'Metadata_id'), [3, 4]);
});
