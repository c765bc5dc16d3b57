import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UNWATCHED } from '../../../src/data/task';
import type { TextChange } from '../../../src/engine/language/results';
import { LEGACY_TRIANGLES, rawImage, TRIANGLES } from '../../support/hand-written';
import { offsetIn, serviceFor, textIn } from './service';

function applied(text: string, change: TextChange | undefined): string {
  assert.ok(change);
  assert.equal(textIn(text, change.range), change.before);
  return (
    text.slice(0, offsetIn(text, change.range.start)) + change.after + text.slice(offsetIn(text, change.range.end))
  );
}

const misspelt = (text: string) => text.replace('30.5', '3.05D+01');
const oneBased = (text: string) => text.replace('0 1 2 0 2 3', '1 2 3 1 3 4');

for (const ending of ['\n', '\r\n']) {
  test(`one problem, or all, is repaired by an edit, with ${JSON.stringify(ending)} line ends`, async () => {
    const clean = TRIANGLES.replaceAll('\n', ending).replaceAll('heat', '🔥é');
    const broken = oneBased(misspelt(clean));
    const service = serviceFor(broken);
    const [spelling, ids] = (await service.report('values', UNWATCHED)).problems;
    const respelt = clean.replace('30.5', '3.05E+01');
    assert.equal(applied(broken, await service.repairText(spelling, UNWATCHED)), oneBased(respelt));
    assert.equal(applied(broken, await service.repairText(ids, UNWATCHED)), misspelt(clean));
    assert.equal(applied(broken, await service.repairText(undefined, UNWATCHED)), respelt);
  });
}

test('what an editor would damage, or cannot change, gets no edit', async () => {
  const contents = [
    rawImage('Float32'),
    Buffer.from(`\ufeff${TRIANGLES}`, 'utf16le'),
    Buffer.from(misspelt(TRIANGLES).replaceAll('heat', 'Wärme'), 'latin1'),
    misspelt(TRIANGLES).replace('\n', '\r\n'),
    `\ufeff${LEGACY_TRIANGLES}`,
  ];
  for (const content of contents) assert.equal(await serviceFor(content).repairText(undefined, UNWATCHED), undefined);
});

test('a repair that is not there is refused by name', async () => {
  await assert.rejects(serviceFor(TRIANGLES).repairText(undefined, UNWATCHED), /Nothing in this file can be repaired/);
  await assert.rejects(serviceFor(misspelt(TRIANGLES)).repairText({ code: 'count', byte: 3 }, UNWATCHED), /no longer/);
});
