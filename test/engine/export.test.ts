import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CellType } from '../../src/data/cells/cell-types';
import { loadedArray } from '../../src/data/data-array';
import type { Dataset } from '../../src/data/dataset';
import { tableOf } from '../../src/data/table';
import { UNWATCHED } from '../../src/data/task';
import { cross, dot, normalize, subtract, vectorAt } from '../../src/data/vector';
import { saveOutcome } from '../../src/engine/export';
import type { Outcome } from '../../src/filters/filter';
import { generatedSource } from '../../src/formats/bytes/generated-source';
import { decodeText } from '../../src/formats/bytes/text';
import type { WriteOptions } from '../../src/formats/document';
import { readBytes } from '../../src/platform/byte-source';
import { DiskPath } from '../../src/platform/node/disk-path';
import { assertAllClose, assertClose } from '../support/close';
import { attributesOf, count, doubles, ghosts, imageOf, meshOf } from '../support/datasets';

async function bytesOf(result: Outcome | Dataset, name: string, options: WriteOptions = {}): Promise<Uint8Array> {
  const outcome = 'blocks' in result ? result : { blocks: [{ name: '', dataset: result }] };
  const written: Uint8Array[] = [];
  await saveOutcome(outcome, new DiskPath(name), options, (_, content) => written.push(readBytes(content)), UNWATCHED);
  assert.equal(written.length, 1);
  return written[0];
}

async function csvOf(result: Outcome | Dataset, options?: WriteOptions): Promise<string[]> {
  return decodeText(await bytesOf(result, 'a.csv', options))
    .split('\n')
    .slice(0, -1);
}

const CELL_DATA = attributesOf(doubles('c', [7, 8]));
const ROD = imageOf([0, 2, 0, 0, 0, 0], {
  pointData: attributesOf(doubles('x', [5, 6, 7]), { ...doubles('U', count(6), 2), componentNames: ['u'] }),
  cellData: CELL_DATA,
});

test('CSV has a row for each point, and a column for each component', async () => {
  assert.deepEqual(await csvOf(ROD), ['x,y,z,x (2),U:u,U:1', '0,0,0,5,0,1', '1,0,0,6,2,3', '2,0,0,7,4,5']);
});

test('CSV has a row for each cell if asked, or if only the cells have data', async () => {
  const rows = ['x,y,z,c', '0.5,0,0,7', '1.5,0,0,8'];
  assert.deepEqual(await csvOf(ROD, { rows: 'cells' }), rows);
  assert.deepEqual(await csvOf(imageOf(ROD.extent, { cellData: CELL_DATA })), rows);
  assert.deepEqual((await csvOf({ ...ROD, cellData: ghosts([1, 0]) }, { rows: 'cells' })).slice(1), ['1.5,0,0,0']);
});

test('CSV takes the first table of a result, and the columns of a table dataset', async () => {
  const columns = [doubles('volume', [1.5, 2])];
  const outcome = { blocks: [{ name: '', dataset: ROD }], tables: [{ name: 'a', columns }] };
  assert.deepEqual(await csvOf(outcome), ['volume', '1.5', '2']);
  assert.equal((await csvOf(outcome, { rows: 'cells' }))[0], 'x,y,z,c');
  assert.deepEqual(await csvOf(tableOf(2, columns, [doubles('TIME', [3])])), ['volume', '1.5', '2']);
  assert.match(decodeText(await bytesOf({ ...outcome, blocks: [] }, 'a.vtp')), /Name="volume"/);
});

test('CSV keeps the arrays that only some blocks have', async () => {
  const other = imageOf([0, 1, 0, 0, 0, 0], { cellData: attributesOf(doubles('d', [9])) });
  const blocks = [
    { name: 'a', dataset: ROD },
    { name: 'b', groups: ['g'], dataset: other },
  ];
  assert.deepEqual(await csvOf({ blocks }, { rows: 'cells' }), [
    'block,x,y,z,c,d',
    'a,0.5,0,0,7,',
    'a,1.5,0,0,8,',
    'g/b,0.5,0,0,,9',
  ]);
});

test('CSV numbers are exact', async () => {
  const columns = [
    doubles('d', [0.1 + 0.2, NaN]),
    loadedArray('f', 'Float32', 1, Float32Array.of(0.1, 16777216)),
    loadedArray('i', 'UInt64', 1, BigUint64Array.of(2n ** 64n - 1n, 2n ** 53n + 1n)),
  ];
  assert.deepEqual((await csvOf(tableOf(2, columns, []))).slice(1), [
    '0.30000000000000004,0.1,18446744073709551615',
    'nan,16777216,9007199254740993',
  ]);
});

test('CSV text is quoted, and never starts a formula', async () => {
  const texts = ['plain', 'a,"b"', '', '=1+1', ' +1', '-A1', '@SUM(1)', '\t1', 'a;=1', 'a\nb'];
  assert.deepEqual(await csvOf(tableOf(texts.length, [loadedArray('=A1', 'String', 1, texts)], [])), [
    ...["'=A1", 'plain', '"a,""b"""', '""', "'=1+1", "' +1", "'-A1", "'@SUM(1)", `"'\t1"`, `"a;'=1"`, '"a', 'b"'],
  ]);
});

test('a long CSV file has every row once', async () => {
  const values = count(40_000);
  assert.deepEqual((await csvOf(tableOf(values.length, [doubles('n', values)], []))).slice(1).map(Number), values);
});

test('parts beyond the budget are made again when they are read', () => {
  const made: number[] = [];
  const make = (part: number) => (made.push(part), new Uint8Array(part + 1).fill(part));
  const source = generatedSource(4, make, UNWATCHED, 3);
  assert.deepEqual([...readBytes(source, 0, 4), ...readBytes(source, 4)], [0, 1, 1, 2, 2, 2, 3, 3, 3, 3]);
  assert.deepEqual(made, [0, 1, 2, 3, 2, 3]);
});

test('STL holds the outer triangles with their normals, in binary and as text', async () => {
  const box = imageOf([0, 30, 0, 30, 0, 3], { spacing: [0.5, 1, 2] });
  const view = new DataView((await bytesOf(box, 'a.stl')).buffer);
  const facets = view.getUint32(80, true);
  assert.deepEqual([facets, view.byteLength], [4 * (900 + 90 + 90), 84 + 50 * facets]);
  const values = count(facets).flatMap((facet) => count(12).map((i) => view.getFloat32(84 + 50 * facet + 4 * i, true)));
  let volume = 0;
  for (let facet = 0; facet < facets; facet++) {
    const [normal, a, b, c] = count(4, 4 * facet).map((i) => vectorAt(values, i));
    assertAllClose(normal, normalize(cross(subtract(b, a), subtract(c, a))));
    volume += dot(a, cross(b, c)) / 6;
  }
  assertClose(volume, 15 * 30 * 6);
  const text = decodeText(await bytesOf(box, 'a.stl', { encoding: 'ascii' }));
  assert.match(text, /^solid surface\nfacet normal .*\n outer loop\n[^]*endfacet\nendsolid surface\n$/);
  assert.deepEqual(text.match(/-?[\d.]+/g)!.map(Number), values);
});

test('STL says so if there are no faces', async () => {
  const line = meshOf([0, 0, 0, 1, 0, 0], [{ type: CellType.Line, ids: [0, 1] }]);
  await assert.rejects(bytesOf(line, 'a.stl'), /holds only faces, and this has none/);
});

test('NaN is kept out of legacy text, where VTK cannot read it', async () => {
  const holed = { ...ROD, cellData: attributesOf(doubles('c', [1, NaN])) };
  await assert.rejects(bytesOf(holed, 'a.vtk', { encoding: 'ascii' }), /"c" holds NaN or infinity.*Write it raw/);
  assert.match(decodeText(await bytesOf(holed, 'a.vtk')), /BINARY/);
});
