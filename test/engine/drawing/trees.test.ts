import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadedArray } from '../../../src/data/data-array';
import { cellCount } from '../../../src/data/dataset';
import { tableOf } from '../../../src/data/table';
import { UNWATCHED } from '../../../src/data/task';
import { summariseTable } from '../../../src/engine/drawing/table-summary';
import { blocksAtDepth, levelsOf } from '../../../src/engine/drawing/tree-depth';
import { TREE_CASES, treeFixture } from '../../support/trees';

test('blocks are cut off at a depth once, and not at all beyond their last level', async () => {
  const { files, depths } = TREE_CASES.find(({ name }) => name === 'solid-masked')!;
  const blocks = [{ name: '', dataset: await treeFixture(files[0].file) }];
  assert.equal(levelsOf(blocks), 4);
  assert.equal(cellCount(blocksAtDepth(blocks, 1)[0].dataset), depths[1].cells);
  assert.equal(blocksAtDepth(blocks, 1), blocksAtDepth(blocks, 1));
  assert.equal(blocksAtDepth(blocks, 3), blocks);
});

test("a table's summary has its first rows, and ranges over all of them", async () => {
  const values = Float32Array.from({ length: 600 }, (_, i) => (i === 3 ? NaN : i));
  const dataset = tableOf(300, [loadedArray('p', 'Float32', 2, values)], [loadedArray('by', 'String', 1, ['a\nb'])]);
  const { rows, columns, fields } = (await summariseTable([{ name: '', dataset }], UNWATCHED))!;
  const [{ type, range, cells }] = columns;
  assert.deepEqual([rows, type, range, fields], [300, 'Float32 × 2', '0 to 599, 1 not finite', ['by: a\\x0ab']]);
  assert.deepEqual([cells.length, cells[1]], [100, '2, NaN']);
});
