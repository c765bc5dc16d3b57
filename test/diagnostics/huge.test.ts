import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../src/data/task';
import { OpenFile } from '../../src/engine/open-file';
import { joinSources, memorySource, type ByteSource } from '../../src/platform/byte-source';
import { image } from './examine';
import { word } from './generator/compress';

const text = (content: string) => memorySource(Buffer.from(content));

/** Two arrays of zeros that take no memory, as a writer with 32-bit integers leaves them. */
function overflowed(layers: number, offsetOf: (bytes: number) => number): OpenFile {
  const bytes = 8 * 1024 * 1024 * layers;
  const zeros: ByteSource = { size: bytes, readInto: (target) => void target.fill(0) };
  const tags = [0, offsetOf(bytes + 4)].map(
    (offset, i) => `<DataArray type="Float64" Name="f${i}" format="appended" offset="${offset}"/>`,
  );
  const head = image(`0 1023 0 1023 1 ${layers}`, tags.join('')).replace(
    '</VTKFile>\n',
    '<AppendedData encoding="raw">_',
  );
  const array = [memorySource(word(bytes)), zeros];
  return new OpenFile('huge.vti', joinSources([text(head), ...array, ...array, text('\n</AppendedData></VTKFile>\n')]));
}

async function assertRepaired(file: OpenFile, code: string, message: RegExp): Promise<void> {
  const problems = await file.problems('layout', UNWATCHED);
  assert.deepEqual(
    problems.map((problem) => problem.code),
    [code],
  );
  assert.match(problems[0].message, message);
  const repaired = new OpenFile('repaired.vti', file.diagnosis(UNWATCHED).repairedSource());
  assert.deepEqual(await repaired.problems('layout', UNWATCHED), []);
}

test('an offset that wrapped at 2 GiB is named', () =>
  assertRepaired(
    overflowed(300, (offset) => offset | 0),
    'offset',
    /overflowed a 32-bit integer/,
  ));

test('lengths that wrapped at 4 GiB are widened', () =>
  assertRepaired(
    overflowed(600, (offset) => offset | 0),
    'length-header',
    /Write 8-byte lengths/,
  ));
