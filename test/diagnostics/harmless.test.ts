// Files that only look like a known mistake, and repairs that must leave the values alone.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertOnly, bytesOf, edited, image, inBase64, inText, mesh, problemsOf, repaired } from './examine';
import { times } from './generator/dice';

const CUBE = times(8, (corner) => [corner & 1, (corner >> 1) & 1, corner >> 2]).flat();

function field(type: string, values: ArrayBufferView): string {
  return image('0 15 0 15 0 0', inBase64('v', type, bytesOf(values)));
}

function volume(type: string, count: number, bytes: string, end = '\n'): string {
  const lines = ['# vtk DataFile Version 3.0', 'volume', 'BINARY', 'DATASET STRUCTURED_POINTS'];
  lines.push(`DIMENSIONS ${count} 1 1`, 'ORIGIN 0 0 0', 'SPACING 1 1 1', `POINT_DATA ${count}`);
  return [...lines, `SCALARS v ${type}`, 'LOOKUP_TABLE default', bytes, ''].join(end);
}

function bigEndian(values: Float32Array | Uint16Array): string {
  const bytes = Buffer.from(values.slice().buffer);
  return (values.BYTES_PER_ELEMENT === 2 ? bytes.swap16() : bytes.swap32()).toString('latin1');
}

test('integers that are multiples of 256 are doubted, and never reversed', async () => {
  const scaled = Uint16Array.from(times(256, (i) => 256 * i));
  const files = [
    field('UInt16', scaled),
    field('Int16', Int16Array.from(times(256, (i) => (i % 3 ? 0 : 1024)))),
    volume('unsigned_short', 256, bigEndian(scaled)),
  ];
  for (const file of files) {
    await assertOnly(file, 'warning byte-order', /may be \w+-endian/);
    assert.equal(await repaired(file), file);
  }
  assert.deepEqual(await problemsOf(edited(files[0], 'Name="v"', '$& RangeMin="0" RangeMax="65280"')), []);
});

test('a fill value is no sign of reversed bytes', async () => {
  const masked = Float32Array.from(times(256, (i) => (i % 2 ? 0.1 : 1e30)));
  assert.deepEqual(await problemsOf(field('Float32', masked)), []);
  assert.deepEqual(await problemsOf(volume('float', 256, bigEndian(masked))), []);
});

test('false line ends are mended in a binary file, and the same bytes among its values are kept', async () => {
  // More than is mended at a time.
  const count = 300_000;
  const bytes = 'A\\n\r'.repeat(count / 2) + bigEndian(Float32Array.from(times(count / 2, (i) => 1 + i / 7)));
  const more = (end: string) => ['FIELD more 1', `w 1 ${count} float`, bytes, ''].join(end);
  const sound = volume('float', count, bytes) + more('\n');
  const escaped = volume('float', count, bytes, '\\n') + more('\\n');
  await assertOnly(escaped, 'error text-encoding', /a backslash and an n/);
  assert.ok((await repaired(escaped)) === sound);
  const returned = volume('float', count, bytes, '\r') + more('\r');
  await assertOnly(returned, 'error text-encoding', /carriage return/);
  assert.ok((await repaired(returned)) === sound.replaceAll(`${bytes.slice(-64)}\n`, () => `${bytes.slice(-64)}\r`));
});

test('a closed line that starts at the point of its own length has no count', async () => {
  assert.deepEqual(await problemsOf(mesh(CUBE, 4, [[4, 5, 7, 6, 4]])), []);
  const lines = inText('connectivity', 'Int32', [4, 5, 7, 6, 4]) + inText('offsets', 'Int32', [5]);
  const rim = `<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="8" NumberOfLines="1" NumberOfVerts="0">
<Points>${inText('Points', 'Float32', CUBE, ' NumberOfComponents="3"')}</Points><Lines>${lines}</Lines>
</Piece></PolyData></VTKFile>`;
  assert.deepEqual(await problemsOf(rim), []);
  await assertOnly(edited(rim, 'OfVerts', 'ofVerts'), 'warning xml-syntax', /Write NumberOfVerts/);
});

test('a slip in what VTK does not need is a warning', async () => {
  const triangle = mesh(CUBE, 5, [[0, 1, 2]]);
  await assertOnly(edited(triangle, 'Name="Points"', 'name="Points"'), 'warning xml-syntax', /Write Name/);
  await assertOnly(edited(triangle, '<Cells>', '<Celldata></Celldata>$&'), 'warning xml-syntax', /Write <CellData>/);
});

test('a separator of thousands is not taken for one between numbers', async () => {
  const file = edited(image('0 1 0 0 0 0', inText('p', 'Float32', [1, 2])), 'Origin="0 0 0"', 'Origin="1,234.5 20 30"');
  await assertOnly(file, 'error number-spelling', /is not 3 numbers/);
  assert.equal(await repaired(file), file);
});
