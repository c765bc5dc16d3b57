import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TRIANGLES } from '../support/hand-written';
import { assertOnly, bytesOf, edited, image, inBase64, inText, mesh, problemsOf, repaired } from './examine';
import { times } from './generator/dice';

const CORNERS = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 0];

test('a tetrahedron that is inside out is a warning', async () => {
  assert.deepEqual(await problemsOf(mesh(CORNERS, 10, [[0, 1, 2, 3]])), []);
  const cells = [
    [0, 1, 2, 3],
    [0, 2, 1, 3],
  ];
  await assertOnly(mesh(CORNERS, 10, cells), 'warning inverted-cells', /^Cell 1, a tetrahedron, is inside out/);
});

test('cells without a size are a warning', async () => {
  await assertOnly(mesh(CORNERS, 10, [[0, 1, 4, 2]]), 'warning degenerate-cells', /has no volume/);
  await assertOnly(mesh(CORNERS, 5, [[0, 1, 1]]), 'warning degenerate-cells', /has no area/);
});

test('quads that are listed row by row are reordered', async () => {
  const twisted = mesh(CORNERS, 9, [[0, 1, 2, 4]]);
  await assertOnly(twisted, 'warning node-order', /row by row/);
  assert.equal(await repaired(twisted), mesh(CORNERS, 9, [[0, 1, 4, 2]]));
});

test('NaN is a hint in a field and a warning among the points', async () => {
  const field = edited(TRIANGLES, '30.5 40.5', 'nan inf');
  await assertOnly(field, 'hint non-finite', /"heat" has 2 values that are NaN or infinite, the first at point 2/);
  await assertOnly(edited(TRIANGLES, '1 1 0', '1 nan 0'), 'warning non-finite', /cannot be drawn/);
});

test('a range that the values do not have is corrected', async () => {
  const ranged = (min: number, max: number) =>
    edited(TRIANGLES, 'Name="heat"', `$& RangeMin="${min}" RangeMax="${max}"`);
  assert.deepEqual(await problemsOf(ranged(10.5, 40.5)), []);
  await assertOnly(ranged(0, 1), 'hint stale-range', /declares the range 0 to 1, but its values run from 10.5 to 40.5/);
  assert.equal(await repaired(ranged(0, 1)), ranged(10.5, 40.5));
});

test('the range of vectors may be that of their magnitudes, of all their values, or of one component', async () => {
  const ranged = ([min, max]: number[]) => edited(TRIANGLES, 'Name="flow"', `$& RangeMin="${min}" RangeMax="${max}"`);
  const magnitudes = [Math.hypot(1.25, 2.25, 3.25), Math.hypot(4.25, 5.25, 6.25)];
  for (const range of [magnitudes, [1.25, 6.25], [1.25, 4.25], [3.25, 6.25]])
    assert.deepEqual(await problemsOf(ranged(range)), []);
  await assertOnly(ranged([1.25, 5.25]), 'hint stale-range', /its magnitudes run from/);
});

test('what other versions or machines read differently is advice', async () => {
  const mixed = edited(TRIANGLES, 'Int32" Name="offsets', 'Int64" Name="offsets');
  await assertOnly(mixed, 'hint portability', /"offsets" is Int64 and "connectivity" is Int32/);
  const unsigned = edited(TRIANGLES, 'Int32" Name="connectivity', 'UInt64" Name="connectivity');
  await assertOnly(unsigned, 'warning portability', /VTK 9.1 refuses/);
  assert.equal(await repaired(unsigned), edited(unsigned, 'UInt64', 'Int64'));
  const binary = image('0 1 0 0 0 0', inBase64('p', 'Float32', bytesOf(Float32Array.of(1, 2))));
  await assertOnly(edited(binary, ' byte_order="LittleEndian"', ''), 'hint portability', /Without byte_order/);
  const negative = await problemsOf(edited(TRIANGLES, '10.5', '-inf'));
  assert.deepEqual(
    negative.map(({ severity, code }) => `${severity} ${code}`),
    ['hint non-finite', 'warning portability'],
  );
});

test('a field in the order of C is a warning', async () => {
  const value = (i: number, j: number, k: number) => i + 3 * j + 7 * k;
  const field = (values: number[]) => image('0 9 0 6 0 4', inText('p', 'Float32', values));
  const xFirst = times(350, (n) => value(n % 10, Math.floor(n / 10) % 7, Math.floor(n / 70)));
  const zFirst = times(350, (n) => value(Math.floor(n / 35), Math.floor(n / 5) % 7, n % 5));
  assert.deepEqual(await problemsOf(field(xFirst)), []);
  await assertOnly(field(zFirst), 'warning axis-order', /x to run fastest/);
});

test('faces in the layout of another version get the version that fits', async () => {
  const faces = [4, 3, 0, 2, 1, 3, 0, 1, 3, 3, 1, 2, 3, 3, 2, 0, 3];
  const lists = inText('faces', 'Int32', faces) + inText('faceoffsets', 'Int32', [17]);
  const polyhedron = (version: string) => edited(mesh(CORNERS, 42, [[0, 1, 2, 3]], version), '</Cells>', `${lists}$&`);
  await assertOnly(polyhedron('2.3'), 'warning file-version', /versions before 2.3/);
  assert.equal(await repaired(polyhedron('2.3')), polyhedron('2.2'));
});

test('a field whose bytes look like the other kind of number is a doubt, and is left alone', async () => {
  const field = (type: string, values: ArrayBufferView) => image('0 4 0 0 0 0', inBase64('p', type, bytesOf(values)));
  const integers = field('Float32', Int32Array.of(1, 2, 3, 4, 5));
  await assertOnly(integers, 'warning value-type', /look like integers: 1 is read as 1.4e-45/);
  await assertOnly(field('Int64', Float64Array.of(0.5, 1, 2, 3, 4)), 'warning value-type', /look like real numbers/);
  assert.equal(await repaired(integers), integers);
});

test('thousands of cells with one fault are one problem', async () => {
  const many = (cell: number[]) =>
    mesh(
      CORNERS,
      10,
      times(4211, () => cell),
    );
  await assertOnly(many([0, 2, 1, 3]), 'warning inverted-cells', /\(and 4,210 more\)/);
  await assertOnly(many([0, 1, 2, 9]), 'error point-id', /^Cell 0 \(and 4,210 more\) refers to point 9/);
});

test('many arrays with one fault are one problem, which names a few', async () => {
  const arrays = times(40, (i) => inText(`f${i}`, 'float32', [1, 2])).join('\n');
  const { related } = await assertOnly(image('0 1 0 0 0 0', arrays), 'error type-name', /"f4" and 35 more\.$/);
  assert.equal(related?.length, 20);
});
