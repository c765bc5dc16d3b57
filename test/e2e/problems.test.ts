import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rawImage, TRIANGLES } from '../support/hand-written';
import { eventually, isColourful, workbenchTests, type Workbench } from './harness';

const MISSPELT = TRIANGLES.replace('30.5', '3.05D+01');

const test = workbenchTests({
  files: {
    'raw.vti': rawImage('Float32'),
    'misspelt.vtu': MISSPELT,
  },
});

async function onlyProblem(workbench: Workbench, message: RegExp) {
  const rows = await workbench.problems();
  await eventually(async () => {
    const texts = await rows.allInnerTexts();
    assert.equal(texts.length, 1);
    assert.match(texts[0], message);
  });
  return rows.first();
}

async function noProblems(workbench: Workbench) {
  const rows = await workbench.problems();
  await eventually(async () => assert.equal(await rows.count(), 0));
}

test('a broken file marks its tab and row, and its one problem leads to the offending text', async (workbench) => {
  await workbench.open('broken.vti');
  const problem = await onlyProblem(workbench, /"temperature".*Move it to <CellData>/);
  for (const item of [workbench.tab('broken.vti'), workbench.explorerRow('broken.vti')])
    await item.locator('[class*="monaco-decoration-itemColor"]').first().waitFor();
  await problem.locator('.marker-message').click();
  await eventually(async () => assert.match(await workbench.selectedLine(), /Name="temperature"/));
  await workbench.page.locator('.squiggly-error').first().waitFor();
  await onlyProblem(workbench, /"temperature"/);
  await workbench.closeAll();
  await noProblems(workbench);
});

test('the header view of a raw file has an outline and hovers, and is back after a reload', async (workbench) => {
  await workbench.open('raw.vti');
  await workbench.pressTitleButton('Show Header View');
  const hover = await workbench.hover('Name="density"', /12 tuples × 1 component × 4 bytes = 48 bytes/);
  assert.match(hover, /Stored: 96 bytes, 48 too many/);
  assert.match(hover, /Range: 0\.5 to 11\.5/);
  const outline = await workbench.outline();
  await eventually(async () =>
    assert.match(
      (await outline.allInnerTexts()).join('|'),
      /ImageData[^]*Piece[^]*PointData[^]*density\s*Float32 \[12\]/,
    ),
  );
  await workbench.reload();
  await workbench.page.locator('.view-line', { hasText: '100 bytes raw' }).waitFor();
  await onlyProblem(workbench, /Float64/);
});

test('a binary file is repaired to a copy from its header view', async (workbench) => {
  await workbench.open('raw.vti');
  await workbench.pressTitleButton('Show Header View');
  await workbench.page.locator('.codelens-decoration a', { hasText: 'Repair' }).click();
  await workbench.tab('raw.repaired.vti').waitFor();
  const viewer = await workbench.viewer();
  assert.equal(await viewer.banner.count(), 0);
  assert.deepEqual(readFileSync(join(workbench.workspace, 'raw.repaired.vti')), rawImage());
  assert.deepEqual(readFileSync(join(workbench.workspace, 'raw.vti')), rawImage('Float32'));
});

test("the banner's repair is an edit that cleans the view, and can be undone", async (workbench) => {
  const viewer = await workbench.open('broken.vti');
  const onDisk = readFileSync(join(workbench.workspace, 'broken.vti'));
  await onlyProblem(workbench, /"temperature"/);
  await viewer.control('Repair').click();
  await viewer.banner.waitFor({ state: 'detached' });
  await noProblems(workbench);
  assert.ok((await viewer.picture()).share(isColourful) > 0.05);
  assert.deepEqual(readFileSync(join(workbench.workspace, 'broken.vti')), onDisk);
  await workbench.clickText('Piece');
  await workbench.page.keyboard.press('ControlOrMeta+z');
  await viewer.banner.waitFor();
  await onlyProblem(workbench, /"temperature"/);
});

test('in the text, a problem leads to its token, and its quick fix to a clean preview', async (workbench) => {
  const { page } = workbench;
  await workbench.open('misspelt.vtu');
  await workbench.pressTitleButton('Show Text');
  await workbench.hover('3.05D+01', /exponent/);
  await (await onlyProblem(workbench, /3\.05D\+01/)).locator('.marker-message').click();
  await eventually(async () => {
    assert.match(await page.locator('.tab.active').innerText(), /^misspelt\.vtu\s*$/);
    assert.match(await workbench.selectedLine(), /^\s*3\.05D\+01 40\.5/);
    assert.equal(await workbench.tab('misspelt.vtu.header').count(), 0);
  });
  await workbench.pressTitleButton('Show Viewer Beside');
  const viewer = await workbench.viewer();
  await viewer.banner.waitFor();
  const fix = page.locator('.action-widget .monaco-list-row.action').first();
  // VS Code drops a request for fixes when the problems are set again, as they are once the preview has read the file.
  await eventually(async () => {
    if (await fix.isVisible()) return;
    // It then says that there are none, in a note that covers the place.
    await page.keyboard.press('Escape');
    await workbench.clickText('3.05D+01');
    await page.keyboard.press('ControlOrMeta+.');
    await fix.waitFor({ timeout: 5000 });
  });
  await page.keyboard.press('Enter');
  await page.locator('.view-line', { hasText: '3.05E+01' }).waitFor();
  await viewer.banner.waitFor({ state: 'detached' });
  await noProblems(workbench);
  await workbench.clickText('3.05E+01');
  await page.keyboard.press('ControlOrMeta+s');
  await eventually(() =>
    assert.equal(readFileSync(join(workbench.workspace, 'misspelt.vtu'), 'utf8'), MISSPELT.replace('D+', 'E+')),
  );
});

test("a problem's code opens its entry in the manual", async (workbench) => {
  await workbench.open('broken.vti');
  await (await onlyProblem(workbench, /wrong-section/)).locator('a', { hasText: 'wrong-section' }).click();
  await eventually(async () => {
    for (const frame of workbench.page.frames()) {
      const heading = frame.locator('h2#wrong-section');
      if ((await heading.count()) === 0) continue;
      return assert.ok(Math.abs(await heading.evaluate((element) => element.getBoundingClientRect().top)) < 100);
    }
    assert.fail('The manual is not showing.');
  });
});
