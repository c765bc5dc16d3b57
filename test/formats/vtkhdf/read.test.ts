import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boundsOf } from '../../../src/data/coordinates';
import { arrayNamed } from '../../../src/data/data-array';
import type { Mesh } from '../../../src/data/dataset';
import { hiddenCells } from '../../../src/data/ghosts';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import { countOf } from '../../../src/formats/arrays/element-types';
import { slabsOf } from '../../../src/formats/hdf5/slabs';
import type { Hdf5Dataset } from '../../../src/formats/hdf5/tree';
import { memorySource, type ByteSource } from '../../../src/platform/byte-source';
import { FileChanged } from '../../../src/platform/file-changed';
import { assertHolds, type Description } from '../../support/describe';
import { fixtureCases } from '../../support/fixtures';
import { assertAgrees, TREE_CASES } from '../../support/trees';
import { bytesOf, inMemory, onDisk } from './files';

const CASES = fixtureCases<{
  file: string;
  time?: number;
  times?: number[];
  blocks: { path: string[]; holds: Description }[];
}>('vtkhdf-files.json');

for (const { file, time, times = [], blocks } of CASES) {
  test(`${file} holds what was written${time === undefined ? '' : ` at time ${time}`}`, async () => {
    const opened = onDisk(file);
    const content = await opened.content(UNWATCHED, time);
    assert.deepEqual([content.format, content.times, content.notes], ['vtkhdf', times, []]);
    assert.deepEqual(
      content.blocks.map(({ groups = [], name }) => [...groups, name]),
      blocks.map(({ path }) => path),
    );
    for (const [index, { holds }] of blocks.entries()) await assertHolds(content.blocks[index].dataset, holds);
    assert.deepEqual(await opened.problems('values', UNWATCHED), []);
  });
}

test('a time picks the step at or before it, and else the first', async () => {
  const file = inMemory('poly-steps.vtkhdf');
  const firstMaterial = async (time?: number) =>
    (await (await file.content(UNWATCHED, time)).blocks[0].dataset.cellData.arrays[0].load(UNWATCHED))[0];
  const found = [];
  for (const time of [undefined, -5, 0.09, 0.1 - 1e-16, 0.1, 1.9, 7]) found.push(await firstMaterial(time));
  assert.deepEqual(found, [0n, 0n, 0n, -1n, -1n, -1n, -2n]);
});

test('steps share a mesh that is written once', async () => {
  const file = inMemory('static-mesh.vtkhdf');
  const first = (await file.content(UNWATCHED, 0)).blocks[0].dataset as Mesh;
  const second = (await file.content(UNWATCHED, 1)).blocks[0].dataset as Mesh;
  assert.ok(first.points === second.points && first.cells === second.cells);
  assert.deepEqual(await second.cellData.arrays[0].load(UNWATCHED), new Float64Array([3, 4]));
});

test('finer AMR boxes hide the cells that they cover, step by step', async () => {
  const file = inMemory('amr.vtkhdf');
  const look = async (time: number) => {
    const { blocks } = await file.content(UNWATCHED, time);
    return Promise.all(
      blocks.map(async ({ groups, name, dataset }) => [
        `${groups!.join()}/${name}`,
        boundsOf(dataset)!.join(' '),
        (await arrayNamed(dataset.cellData, 'box')!.load(UNWATCHED))[7],
        (await hiddenCells(dataset, UNWATCHED))?.join(''),
      ]),
    );
  };
  assert.deepEqual(await look(0), [
    ['Level 0/Box 0', '1 3 2 4 3 5', 0, '10000000'],
    ['Level 1/Box 0', '1 2 2 3 3 4', 10, undefined],
  ]);
  assert.deepEqual(await look(1), [
    ['Level 0/Box 0', '1 3 2 4 3 5', 1, '11000000'],
    ['Level 1/Box 0', '1 2 2 3 3 4', 11, undefined],
    ['Level 1/Box 1', '2 3 2 3 3 4', 12, undefined],
  ]);
});

test('a hyper tree grid agrees with VTK', async () => {
  const { blocks } = await inMemory('trees.vtkhdf').content(UNWATCHED);
  await assertAgrees(blocks[0].dataset, TREE_CASES.find(({ name }) => name === 'solid-transposed')!.whole);
});

test('a table has its columns', async () => {
  const { table, fieldData } = (await inMemory('table.vtkhdf').content(UNWATCHED)).blocks[0].dataset as Mesh;
  assert.deepEqual(table, { rows: 2, columns: 2 });
  assert.deepEqual(await Promise.all(fieldData.map(({ load }) => load(UNWATCHED))), [
    ['a', 'bc'],
    new Float64Array([0.5, 1.5]),
  ]);
});

test('a file is read by ranges, and a change to it is reported as that', async () => {
  const bytes = memorySource(bytesOf('image.vtkhdf'));
  let isChanged = false;
  // Room that a writer has reserved, which nothing should look at.
  const source: ByteSource = {
    size: 2 ** 40,
    readInto(target, position) {
      if (isChanged) throw new FileChanged();
      assert.ok(position + target.length <= 1 << 16);
      bytes.readInto(target, position);
    },
  };
  const { dataset } = (await new OpenFile('a.vtkhdf', source).content(UNWATCHED)).blocks[0];
  isChanged = true;
  await assert.rejects(dataset.cellData.arrays[0].load(UNWATCHED), FileChanged);
  isChanged = false;
  assert.deepEqual(await dataset.cellData.arrays[0].load(UNWATCHED), new BigInt64Array([0n, 7n]));
});

test('arrays can be read after many other files have taken the place of their own', async () => {
  const contents = [];
  for (let i = 0; i < 12; i++) contents.push(await onDisk('virtual.vtkhdf').content(UNWATCHED));
  for (const { blocks } of contents) {
    assert.deepEqual(await blocks[0].dataset.cellData.arrays[0].load(UNWATCHED), new BigInt64Array([0n, 7n]));
  }
});

test('a large array is asked for in small slabs that follow each other', () => {
  const shape = [3, 300, 500, 700];
  for (const chunks of [undefined, [1, 64, 64, 64]]) {
    const filters = chunks ? [{ id: 1, name: 'deflate' }] : [];
    const dataset = { shape, chunks, filters, storage: { size: 8 } } as unknown as Hdf5Dataset;
    let next = countOf(shape.slice(1));
    for (const { start, count } of slabsOf(dataset, { start: [1, 0, 0, 0], count: [2, 300, 500, 700] })) {
      assert.equal(
        start.reduce((place, index, axis) => place * shape[axis] + index, 0),
        next,
      );
      assert.ok(8 * countOf(count) <= (chunks ? 2 ** 28 : 2 ** 23));
      assert.equal(start[1] % (chunks?.[1] ?? 1), 0);
      next += countOf(count);
    }
    assert.equal(next, countOf(shape));
  }
});
