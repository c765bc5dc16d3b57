import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import { OpenFile } from '../../../src/engine/open-file';
import { assertHolds } from '../../support/describe';
import { fixtureBytes } from '../../support/fixtures';
import { XML_CASES } from '../../support/xml-files';

const open = (name: string) => OpenFile.fromBytes(name, fixtureBytes(`xml/${name}`));
const NAMES = new Set(XML_CASES.flatMap(({ files }) => files));

for (const { files, holds, time, times = [] } of XML_CASES) {
  for (const name of files) {
    test(`${name} holds what VTK wrote${time === undefined ? '' : ` at time ${time}`}`, async () => {
      const content = await open(name).content(UNWATCHED, time);
      assert.deepEqual([content.format, content.times, content.notes], [name.slice(-3), times, []]);
      assert.equal(content.blocks.length, 1);
      await assertHolds(content.blocks[0].dataset, holds);
    });
  }
}

for (const name of new Set(XML_CASES.flatMap(({ files, isUnreadableByVtk }) => (isUnreadableByVtk ? [] : files)))) {
  test(`${name} has no errors`, async () => {
    const problems = await open(name).problems('values', UNWATCHED);
    assert.deepEqual(
      problems.filter(({ severity }) => severity === 'error'),
      [],
    );
  });
}

test('every file has expected values', () => {
  assert.deepEqual(new Set(readdirSync(new URL('../../fixtures/xml', import.meta.url))), NAMES);
});
