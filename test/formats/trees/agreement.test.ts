import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { limitDepth } from '../../../src/data/trees/tree-grid';
import { OpenFile } from '../../../src/engine/open-file';
import { fixtureBytes } from '../../support/fixtures';
import { assertAgrees, TREE_CASES, treeFixture } from '../../support/trees';

for (const { name, files, whole, depths } of TREE_CASES) {
  for (const { file, arrays: names } of files) {
    test(`${file} agrees with VTK, and has no problems`, async () => {
      const problems = await OpenFile.fromBytes(file, fixtureBytes(`trees/${file}`)).problems('values', UNWATCHED);
      assert.deepEqual(problems, []);
      const arrays = Object.fromEntries(names.map((array) => [array, whole.arrays[array]]));
      await assertAgrees(await treeFixture(file), { ...whole, arrays });
    });
  }
  test(`the coarser levels of ${name} agree with VTK's depth limiter`, async () => {
    const grid = await treeFixture(files[1].file);
    for (const [depth, expected] of Object.entries(depths)) await assertAgrees(limitDepth(grid, +depth), expected);
  });
}
