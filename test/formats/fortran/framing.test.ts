import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { LensError } from '../../../src/data/errors';
import { UNWATCHED } from '../../../src/data/task';
import { bytesOf } from '../../../src/data/value-types';
import { fortranDocumentOf } from '../../../src/engine/arrays/array-file';
import { summarizeFortran } from '../../../src/engine/arrays/fortran-summary';
import { LanguageService } from '../../../src/engine/language/language-service';
import { OpenFile } from '../../../src/engine/open-file';
import { summarize } from '../../../src/engine/summary';
import { WORD_FORMATS } from '../../../src/formats/bytes/byte-order';
import { LONGEST_PART } from '../../../src/formats/fortran/framing/scan';
import { concatenate, joinSources, memorySource, readBytes, type ByteSource } from '../../../src/platform/byte-source';
import { fixtureBytes } from '../../support/fixtures';
import { assertNear, assertOneProblem, open, pointValues, problems, readings, sequential, tabulate } from './files';

const P = tabulate([12, 9, 7]);
const RECORDS = [Int32Array.of(12, 9, 7), P, Float32Array.from(P), Int32Array.from(P, (value) => 10 * value)];
const READINGS = ['Int32 [3]', 'Float64 [12 × 9 × 7]', 'Float32 [12 × 9 × 7]', 'Int32 [12 × 9 × 7]'];
const summaryOf = (file: OpenFile) => summarizeFortran(fortranDocumentOf(file, UNWATCHED));

for (const [name, access, byteOrder, markerBytes] of [
  ['markers-8.unf', 'sequential', 'little', 8],
  ['subrecords.unf', 'sequential', 'little', 4],
  ['stream.bin', 'stream', 'big', undefined],
] as const) {
  test(`gfortran's ${name} gives its field`, async () => {
    const file = open(name);
    const found = summaryOf(file);
    assert.deepEqual(
      [found.access, found.byteOrder, found.markerBytes, found.recordCount],
      [access, byteOrder, markerBytes, 2],
    );
    assert.deepEqual(await problems(file), []);
    assertNear(await pointValues(file, 'record2'), P);
  });
}

for (const format of WORD_FORMATS) {
  const label = `${format.wordBytes}-byte ${format.isLittleEndian ? 'little' : 'big'}-endian markers`;
  const sound = sequential(RECORDS, format);

  test(`any one wrong marker is named and restored, with ${label}`, async () => {
    let start = 0;
    for (const [record, { byteLength }] of RECORDS.entries()) {
      const places = { opening: start, closing: start + format.wordBytes + byteLength };
      for (const [kind, at] of Object.entries(places)) {
        for (const filler of [0, 0x5a]) {
          const file = open(sound.slice().fill(filler, at, at + format.wordBytes));
          await assertOneProblem(
            file,
            new RegExp(`^error marker-mismatch: The ${kind} marker of record ${record + 1},`),
          );
          assert.deepEqual(readBytes(await file.repaired(UNWATCHED)), sound);
        }
      }
      start += byteLength + 2 * format.wordBytes;
    }
  });

  test(`a cut anywhere after the first record is one error, with ${label}`, async () => {
    const second = 12 + 2 * format.wordBytes;
    for (const size of [
      second + 3,
      second + format.wordBytes,
      1000,
      7001,
      sound.length - format.wordBytes,
      sound.length - 1,
    ])
      await assertOneProblem(open(sound.slice(0, size)), /^error truncated/);
  });
}

test('a cut record keeps its shape, and what it lacks is NaN', async () => {
  const file = open(fixtureBytes('fortran/bcube.0000000').slice(0, -804));
  await assertOneProblem(file, /record 1, after 40,672 of its 41,472 bytes: 804 are missing/);
  assert.deepEqual(readings(file), ['Float64 [12 × 12 × 12 × 3]']);
  assert.equal((await pointValues(file, 'record1')).filter(Number.isNaN).length, 100);
});

test('the records after lost bytes are still read', async () => {
  const sound = sequential(RECORDS);
  const file = open(concatenate([sound.subarray(0, 1000), sound.subarray(1080)]));
  await assertOneProblem(
    file,
    /^error marker-mismatch: .*record 2, at byte 20, says 6,048, but 5,968 bytes lie before/,
  );
  assert.deepEqual(readings(file).slice(2), READINGS.slice(2));
});

test('bytes after the last record are a warning, and can be cut off', async () => {
  const sound = sequential(RECORDS);
  for (const extra of [Buffer.from('job finished\n'), new Uint8Array(4000)]) {
    const file = open(concatenate([sound, extra]));
    await assertOneProblem(file, /^warning trailing-data: The file has (13|4,000) bytes after record 4/);
    assert.deepEqual(readBytes(await file.repaired(UNWATCHED)), sound);
  }
});

test('a record past 4 GiB is joined from its subrecords, and not read whole', () => {
  let read = 0;
  const words = (...values: number[]) => memorySource(bytesOf(Int32Array.from(values)));
  const zeros = (size: number): ByteSource => ({ size, readInto: (target) => void (read += target.fill(0).length) });
  const [long, rest] = [LONGEST_PART, 5 * 2 ** 30 - 2 * LONGEST_PART];
  const source = joinSources([
    ...[words(12, 1024, 1024, 640, 12, -long), zeros(long), words(long, -long), zeros(long)],
    ...[words(-long, rest), zeros(rest), words(-rest, 4, 77, 4)],
  ]);
  const file = new OpenFile('big.unf', source);
  assert.deepEqual(readings(file), ['Int32 [3]', 'Float64 [1024 × 1024 × 640]', 'Int32']);
  assert.ok(read < source.size / 10, `${read} bytes were read`);
});

test('a million records are one table, with a short header view', async () => {
  const words = new Int32Array(4e6);
  const reals = new Float32Array(words.buffer);
  for (let n = 0; n < 1e6; n++)
    [words[4 * n], words[4 * n + 1], reals[4 * n + 2], words[4 * n + 3]] = [8, n, n / 7 + 0.3, 8];
  const file = open(bytesOf(words));
  assert.deepEqual([summaryOf(file).recordCount, ...readings(file)], [1e6, 'Int32, Float32']);
  assert.equal((await pointValues(file, 'record1_1'))[999_999], 999_999);
  const { header } = await new LanguageService(file).report('layout', UNWATCHED);
  assert.match(header, /records 201 to 1,000,000, in the same pattern/);
});

test('what is no array keeps its own diagnosis', async () => {
  const text = (content: string) => new Uint8Array(Buffer.from(content, 'latin1'));
  const legacy = ['# vtk DataFile Version 3.0', 'title', 'ASCII', 'DATASET POLYDATA', 'POINTS 0 float'];
  for (const [name, bytes, pattern] of [
    ['a.unf', sequential(legacy.map(text)), /^error record-markers/],
    ['a.unf', text(''), /^error signature: The file is empty/],
    ['a.unf', text('version https://git-lfs.github.com/spec/v1\nsize 9\n'), /Git LFS/],
    ['a.bin', text('\x1f\x8b\x08\0\0\0\0\0abc'), /gzip/],
    ['a.vtu', bytesOf(P), /^error signature: This is not a VTK file/],
    ['fort.7', text(' 1.0 2.0\n'), /^hint signature: This is text/],
    [
      'a.bin',
      Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), { numRuns: 4096, seed: 1 })),
      /read as no type of number/,
    ],
  ] as const)
    await assertOneProblem(OpenFile.fromBytes(name, bytes), pattern);
});

test('integers that begin like UTF-16 stay integers', () => {
  assert.deepEqual(readings(open(bytesOf(Int32Array.from({ length: 101 }, (_, i) => i - 2)))), ['Int32 [101]']);
});

test('no damage makes anything fail without a message', async () => {
  const sound = sequential([
    Int32Array.of(4, 3),
    tabulate([4, 3]),
    new Uint8Array(),
    Float32Array.of(1, 2),
    Float32Array.of(3, 4),
  ]);
  const change = fc.tuple(fc.nat(sound.length - 1), fc.nat(255));
  const property = fc.asyncProperty(fc.array(change, { maxLength: 4 }), fc.nat(sound.length), async (changes, cut) => {
    const bytes = sound.slice();
    for (const [at, byte] of changes) bytes[at] = byte;
    const file = open(bytes.subarray(0, cut % 2 ? cut : undefined));
    await new LanguageService(file).report('values', UNWATCHED);
    const content = file.content(UNWATCHED).then((found) => summarize(found, UNWATCHED));
    await content.catch((error) => assert.ok(error instanceof LensError, error.stack));
  });
  await fc.assert(property, { numRuns: 300, seed: 1 });
});
