import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { UNWATCHED } from '../../src/data/task';
import { rawImage, TRIANGLES } from '../support/hand-written';
import { assertOnly, bytesOf, edited, image, inBase64, inText, mesh, open, problemsOf, repaired } from './examine';
import { contentsOfFile } from './generator/contents';
import { times } from './generator/dice';

/** With a comment, odd spacing and Windows line ends, all of which a repair must keep. */
const UNTIDY = TRIANGLES.replace('<Points>', '<!-- corners -->\t<Points  >').replaceAll('\n', '\r\n');
const RAW = Buffer.from(rawImage()).toString('latin1');
const RAMP = bytesOf(Float64Array.from(times(12, (i) => i + 0.5)));
const INLINE = image('0 2 0 1 0 1', inBase64('p', 'Float64', RAMP));
const SQUARE = mesh([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], 9, [[0, 1, 2, 3]]);
const IDS = inText('connectivity', 'Int32', [0, 1, 2, 3]);
const BINARY_IDS = inBase64('connectivity', 'Int32', bytesOf(Int32Array.of(0, 1, 2, 3)));
const BINARY_SQUARE = edited(edited(SQUARE, IDS, BINARY_IDS), ' version', ' byte_order="LittleEndian"$&');

/** A valid file, the slip that is made in it, and what is said. The repair must undo the slip byte for byte. */
const SLIPS: [name: string, valid: string, from: string | RegExp, to: string, problem: string, message: RegExp][] = [
  ['a count', UNTIDY, 'Points="4"', 'Points="5"', 'error count', /is 5, but 2 arrays hold 4 points/],
  ['ids from 1', UNTIDY, '0 1 2 0 2 3', '1 2 3 1 3 4', 'error one-based', /run from 1 to 4/],
  ['a leading 0', UNTIDY, '>3 6', '>0 3 6', 'error cell-offsets', /3 values for 2 cells/],
  ['a decimal comma', UNTIDY, /(0)\.5/g, '$1,5', 'error number-spelling', /"10,5" in "heat"/],
  ['a printed escape', UNTIDY, '10.5 20.5', '10.5\\n20.5', 'error number-spelling', /backslash/],
  ['a type', RAW, 'Float64', 'Float32', 'error value-type', /12 values of 8 bytes each\. Declare it Float64\.$/],
  ['a raw length', RAW, '_`', '_\x0c', 'error length-header', /is 12, which counts values, but 96 bytes follow/],
  ['a length in base64', INLINE, '>YAAA', '>DAAA', 'error length-header', /is 12, which counts values/],
  ['a length of junk', INLINE, '>YAAA', '>/X8A', 'warning length-header', /is 32,765, but 96 bytes follow/],
  ['a big-endian length', RAW, '_`\0\0\0', '_\0\0\0`', 'warning byte-order', /the length headers are big-endian/],
  ['a padded underscore', RAW, '\n_', `\n_${' '.repeat(79)}`, 'error appended-start', /^79 bytes of white space/],
  ['three sizes for an extent', RAW, /0 2 0 1 0 1/g, '3 2 2', 'error extent', /gives the numbers of points/],
  ['two corners for an extent', RAW, /0 2 0 1 0 1/g, '0 0 0 2 1 1', 'error extent', /one corner and then the other/],
  [
    'a flat axis from 0 to 1',
    image('0 4 0 3 0 0', inText('p', 'Int8', times(20, Number))),
    /3 0 0"/g,
    '3 0 1"',
    'error extent',
    /are for 5 × 4 × 1/,
  ],
  [
    'a section after its piece',
    INLINE,
    /(\n<PointData>.*)(\n<\/Piece>)/,
    '$2$1',
    'error xml-syntax',
    /outside <Piece>/,
  ],
  [
    'reals for ids',
    BINARY_SQUARE,
    BINARY_IDS,
    inBase64('connectivity', 'Int32', bytesOf(Float32Array.of(0, 1, 2, 3))),
    'error value-type',
    /its bytes are real numbers: 1 is read as 1065353216/,
  ],
];

for (const [name, valid, from, to, problem, message] of SLIPS) {
  test(`the repair of ${name} changes no other byte`, async () => {
    assert.deepEqual(await problemsOf(valid), []);
    const broken = edited(valid, from, to);
    await assertOnly(broken, problem, message);
    assert.equal(await repaired(broken), valid);
  });
}

test('a comment before the declaration is named, and moved after it', async () => {
  const broken = `<!-- step 3 -->\n${TRIANGLES}`;
  await assertOnly(broken, 'error xml-syntax', /^A comment stands before the declaration/);
  assert.equal(await repaired(broken), edited(TRIANGLES, '?>', '?>\n<!-- step 3 -->'));
});

test('an array that moves to the other section stays the active one', async () => {
  const sample = readFileSync(new URL('../../samples/broken.vti', import.meta.url), 'latin1');
  const [{ dataset }] = (await open(sample).content(UNWATCHED)).blocks;
  assert.deepEqual([dataset.pointData.active, dataset.cellData.active], [{}, { Scalars: 'temperature' }]);
});

test('it does not take that role from an array of the other section', async () => {
  const cellArrays = `<CellData Scalars="id">${inText('id', 'Int32', [1, 2])}`;
  const broken = edited(edited(TRIANGLES, '<CellData>', cellArrays), '30.5 40.5', '');
  const [{ dataset }] = (await open(broken).content(UNWATCHED)).blocks;
  assert.deepEqual(
    dataset.cellData.arrays.map(({ name }) => name),
    ['id', 'flow', 'heat'],
  );
  assert.deepEqual(dataset.cellData.active, { Scalars: 'id' });
});

test('an array in no section is put in the one that its size fits', async () => {
  const broken = edited(TRIANGLES, /<\/?CellData>/g, '');
  await assertOnly(broken, 'error missing-line', /"flow" stands in no section/);
  assert.deepEqual(await contentsOfFile(open(await repaired(broken))), await contentsOfFile(open(TRIANGLES)));
});

test('a zlib stream gets its header, whatever stood there', async () => {
  const stream = deflateSync(Buffer.from(RAMP, 'latin1')).toString('latin1');
  for (const words of [
    [],
    [96],
    [stream.length],
    [1, stream.length, stream.length, 96],
    [1, 32768, 0, stream.length],
  ]) {
    const text = btoa(bytesOf(Uint32Array.from(words))) + btoa(stream);
    const array = `<DataArray type="Float64" Name="p" format="binary">${text}</DataArray>`;
    const broken = edited(image('0 2 0 1 0 1', array), ' version', ' compressor="vtkZLibDataCompressor"$&');
    await assertOnly(broken, 'error length-header', new RegExp(`here 1 96 96 ${stream.length}\\.`));
    assert.deepEqual(await contentsOfFile(open(await repaired(broken))), await contentsOfFile(open(INLINE)));
  }
});

test('where two causes fit, the message gives both', async () => {
  const broken = edited(TRIANGLES, /4\.25 5\.25 6\.25/, '$& $& $&');
  await assertOnly(
    broken,
    'error wrong-section',
    /Move it to <PointData>\. It may also be that it has 6 components\.$/,
  );
});

test('missing values are never made up', async () => {
  const short = edited(TRIANGLES, ' 40.5', '');
  const problem = await assertOnly(short, 'error array-length', /holds 3 values, but 4 points need 4: 1 too few/);
  assert.equal(problem.repairTitle, undefined);
  assert.equal(await repaired(short), short);
});

test('one point is no evidence for a count of 1, nor a long id for a real type', async () => {
  await assertOnly(edited(SQUARE, ' 1 0 0 1 1 0 0 1 0', ''), 'error array-length', /"Points" holds 3 values/);
  const joined = edited(TRIANGLES, '0 1 2 0 2 3', '100000100002000000000200003');
  await assertOnly(joined, 'error number-spelling', /no white space between its 6 numbers/);
});
