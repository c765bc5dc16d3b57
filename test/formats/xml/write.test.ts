import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadedArray } from '../../../src/data/data-array';
import type { Dataset } from '../../../src/data/dataset';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import type { WriteOptions } from '../../../src/formats/document';
import { XML_FORMAT } from '../../../src/formats/xml/format';
import { readBytes } from '../../../src/platform/byte-source';
import { assertClose } from '../../support/close';
import { attributesOf, count, doubles, imageOf, valuesOf } from '../../support/datasets';
import { assertHolds } from '../../support/describe';
import { fixtureBytes } from '../../support/fixtures';
import { areaOf, filtered, sumsOf } from '../../support/measure';
import { XML_CASES } from '../../support/xml-files';

const ENCODINGS: WriteOptions[] = [
  { encoding: 'ascii' },
  { encoding: 'base64' },
  { encoding: 'base64', compress: true },
  { encoding: 'raw' },
  { encoding: 'raw', compress: true },
];

async function readFixture(name: string, time?: number): Promise<Dataset> {
  return (await OpenFile.fromBytes(name, fixtureBytes(`xml/${name}`)).content(UNWATCHED, time)).blocks[0].dataset;
}

async function roundTrip(dataset: Dataset, extension: string, options: WriteOptions): Promise<Dataset> {
  const bytes = readBytes(await XML_FORMAT.write!(dataset, extension, options, UNWATCHED));
  const file = OpenFile.fromBytes(`written${extension}`, bytes);
  const errors = (await file.problems('values', UNWATCHED)).filter(({ severity }) => severity === 'error');
  assert.deepEqual(errors, []);
  return (await file.content(UNWATCHED)).blocks[0].dataset;
}

for (const options of ENCODINGS) {
  const label = options.encoding + (options.compress ? ' with zlib' : '');

  for (const { files, holds, time } of XML_CASES.filter((entry) => !entry.time)) {
    test(`${label}: ${files[0]} is written without loss`, async () => {
      await assertHolds(await roundTrip(await readFixture(files[0], time), files[0].slice(-4), options), holds);
    });
  }

  test(`${label}: odd names, negative zero and long arrays are written without loss`, async () => {
    const name = 'a "b" <c> & \'d\'\té';
    const values = count(30_001).map((i) => (i ? Math.sin(i) * 10 ** ((i % 40) - 20) : -0));
    const singles = loadedArray('singles', 'Float32', 1, Float32Array.from(values));
    const pointData = { ...attributesOf(doubles(name, values), singles), active: { Scalars: name } };
    const read = await roundTrip(imageOf([0, 30_000, 0, 0, 0, 0], { pointData }), '.vti', options);
    assert.deepEqual(await valuesOf(read.pointData, name), values);
    assert.deepEqual(await valuesOf(read.pointData, 'singles'), values.map(Math.fround));
    assert.deepEqual(read.pointData.active, pointData.active);
  });
}

test('every kind of dataset fits a .vtu, and its surface a .vtp', async () => {
  for (const extension of ['vti', 'vtr', 'vts', 'vtp', 'vtu']) {
    const dataset = await readFixture(`ascii.${extension}`);
    const surface = await filtered(dataset, { type: 'surface' });
    const area = (await sumsOf(surface))[2][0];
    assert.ok(area > 0);
    assertClose(await areaOf(await roundTrip(dataset, '.vtu', {}), { type: 'surface' }), area);
    assertClose(await areaOf(await roundTrip(surface, '.vtp', {})), area);
  }
});
