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

test("a table's summary has its size, and its other arrays as text", async () => {
  const column = loadedArray('p', 'Float32', 2, new Float32Array(600));
  const dataset = tableOf(300, [column], [loadedArray('by', 'String', 1, ['a\nb'])]);
  const summary = await summariseTable([{ name: '', dataset }], UNWATCHED);
  assert.deepEqual(summary, { block: 0, rows: 300, columnCount: 1, fields: ['by: a\\x0ab'] });
});
