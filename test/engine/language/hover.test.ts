import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { UNWATCHED } from '../../../src/data/task';
import { LEGACY_TRIANGLES, rawImage, TRIANGLES } from '../../support/hand-written';
import { hoverOver, positionIn, serviceFor } from './service';

function zlibImage(type: string, values: ArrayBufferView, count: number, damage = false): string {
  const block = deflateSync(values as Uint8Array);
  if (damage) block.fill(255, 4, 12);
  const header = Buffer.from(Uint32Array.of(1, values.byteLength, values.byteLength, block.length).buffer);
  return `<VTKFile type="ImageData" compressor="vtkZLibDataCompressor"><ImageData WholeExtent="1 ${count} 0 0 0 0">
<Piece Extent="1 ${count} 0 0 0 0"><PointData>
<DataArray type="${type}" Name="v" format="binary">${header.toString('base64')}${block.toString('base64')}</DataArray>
</PointData></Piece></ImageData></VTKFile>`;
}

test('an array gives its sizes, range and first values', async () => {
  const expected = [
    'flow: Float64 [2 × 3], cell data',
    'Expected: 2 tuples × 3 components × 8 bytes = 48 bytes (6 values)',
    'Stored: 6 values, as expected',
    `In the file: 39 bytes of text data at byte ${TRIANGLES.indexOf('1.25')}`,
    'Range: 1.25 to 6.25',
    'First values: (1.25, 2.25, 3.25), (4.25, 5.25, 6.25)',
  ];
  assert.deepEqual(await hoverOver(TRIANGLES, 'text', 'Name="flow"'), expected);
  assert.deepEqual(await hoverOver(TRIANGLES, 'header', 'Name="flow"'), expected);
  assert.deepEqual(await hoverOver(TRIANGLES, 'header', '39 bytes'), expected);
  assert.equal(await hoverOver(TRIANGLES, 'text', '<Cells>'), undefined);
});

test('a wrong size is given as written, and the values as meant', async () => {
  const lines = (await hoverOver(rawImage('Float32'), 'header', '100 bytes raw'))!;
  for (const line of [
    'Stored: 96 bytes, 48 too many',
    'As repaired: Float64 [12], point data, 96 bytes',
    'Range: 0.5 to 11.5',
  ])
    assert.ok(lines.includes(line), lines.join('\n'));
});

test('a compressed array gives its ratio, and 64-bit integers stay exact', async () => {
  const values = new BigInt64Array(1000).fill(2n ** 62n + 1n);
  const text = zlibImage('Int64', values, 1000);
  const lines = (await hoverOver(text, 'text', 'Name="v"'))!;
  const ratio = Number(/zlib, ([\d.]+) : 1/.exec(lines.join())![1]);
  assert.ok(Math.abs(ratio / (8000 / (16 + deflateSync(values).length)) - 1) < 0.1);
  assert.ok(lines.includes('Range: 4611686018427387905 to 4611686018427387905'));
});

test('a damaged block is named in place of the values', async () => {
  const text = zlibImage('Float64', Float64Array.from({ length: 100 }, Math.random), 100, true);
  assert.match((await hoverOver(text, 'text', 'Name="v"'))!.at(-1)!, /^Values: /);
});

const NUMBERS: [content: string, at: string, shift: number, title: string][] = [
  [TRIANGLES, '30.5', 3, 'Point 2: heat'],
  [TRIANGLES, '5.25', 0, 'Cell 1: flow, component 1 (y)'],
  [TRIANGLES, '1 1 0  0 1 0', 9, 'Point 3: y'],
  [TRIANGLES, '0 1 2 0 2 3', 8, 'Cell 1: its point 2 of 3'],
  [TRIANGLES, '>3 6<', 3, 'Cell 1: where its points end'],
  [TRIANGLES, '>5 5<', 3, 'Cell 1: triangle, 3 points'],
  [TRIANGLES.replace('>5 5<', '>5 99<'), '99', 0, 'Cell 1: no cell type has this number'],
  [TRIANGLES.replace('30.5 40.5', '30.5-40.5'), '40.5', 1, 'Point 3: heat'],
  [LEGACY_TRIANGLES, '3 0 2 3', 0, 'Cell 1: its number of points'],
  [LEGACY_TRIANGLES, '3 0 2 3', 6, 'Cell 1: its point 3 of 3'],
  [LEGACY_TRIANGLES, '5 5\n', 0, 'Cell 0: triangle, 3 points'],
  [LEGACY_TRIANGLES, '40.5', 0, 'Point 3: heat'],
];

test('a number says what it stands for', async () => {
  for (const [content, at, shift, title] of NUMBERS)
    assert.equal((await hoverOver(content, 'text', at, shift))?.[0], title);
  assert.equal(await hoverOver(TRIANGLES, 'text', '10.5 20.5', 4), undefined);
});

test('counts follow the declarations in sight, and say what is needed', async () => {
  const text = TRIANGLES.replace('30.5 40.5', '30.5');
  const range = { start: { line: 0, character: 0 }, end: positionIn(text, '<Points>') };
  assert.deepEqual(await serviceFor(text).counts({ view: 'text', range }, UNWATCHED), [
    { position: positionIn(text, '\n          10.5'), label: '3 values, needs 4' },
    { position: positionIn(text, '\n          1.25'), label: '6 values' },
  ]);
});
