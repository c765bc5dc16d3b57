import assert from 'node:assert/strict';
import { eventually, type WorkbenchTest } from '../harness';

const SELECTED_ROW = '.sheet tr[aria-selected="true"]';

export function inspectTests(test: WorkbenchTest): void {
  test('a click, the maximum and a table row select values, and a sorted table selects a fragment', async (workbench) => {
    const viewer = await workbench.open('impact.vti');
    await viewer.drag(30, 0);
    assert.equal(await viewer.frame.locator('.drawer').count(), 0);
    await viewer.canvas.click();
    await viewer.shows('.facts', /^Point\s+\d+[^]*, 4\.25\s+pressure\s+\d/);

    // As VTK reads the sample.
    await viewer.press('Go to the maximum');
    await viewer.shows('.selection-label', /^Point 652 · pressure 220$/);
    await viewer.frame.getByRole('tab', { name: 'Values' }).click();
    await viewer.shows(SELECTED_ROW, /^652\s/);
    await viewer.press('List cell data');
    await viewer.control('Table').press('End');
    await viewer.shows('.selection-label', /^Cell 137983$/);
    await viewer.frame.getByRole('rowheader', { name: '137982' }).click();
    await viewer.shows('.selection-label', /^Cell 137982$/);
    await viewer.control('Table').press('Escape');
    await viewer.frame.locator('.selection-label').waitFor({ state: 'detached' });

    await viewer.press('Pipeline');
    await viewer.press('Add step');
    await viewer.press('Add Material fragments');
    await viewer.press('Sort by volume');
    await viewer.press('Sort by volume');
    const volumes = await eventually(async () => {
      const shown = (await viewer.frame.locator('.sheet tbody td:nth-child(4)').allInnerTexts()).map(Number);
      assert.ok(shown.length > 2 && shown.every((volume, i) => i === 0 || volume <= shown[i - 1]));
      return shown;
    });
    const plain = await viewer.picture();
    await viewer.frame.locator('.sheet tbody tr').first().click();
    await viewer.shows(SELECTED_ROW, new RegExp(String(volumes[0])));
    await eventually(async () => assert.ok((await viewer.picture()).differenceFrom(plain) > 0.002));
  });
}
