import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/lib/paths.mjs';
import { formatCount } from '../../../src/data/wording';
import { eventually, isColourful, type Viewer, type WorkbenchTest } from '../harness';

const outline = (viewer: Viewer) =>
  viewer.frame
    .locator('.step-row')
    .evaluateAll((rows) => rows.map((row) => `${row.ariaLevel} ${row.querySelector('.step-title')!.textContent}`));

export function panelTests(test: WorkbenchTest): void {
  test('steps are added, dragged, reordered, hidden, removed and undone, and their file runs the same', async (workbench) => {
    const viewer = await workbench.open('orbital.vti');
    await viewer.press('Slice');
    const slice = await viewer.picture();
    await viewer.drag(-40, 25, 'left', viewer.control('Move the slice plane'));
    assert.ok(Number(await viewer.valueOf('Origin z')) > 1);
    await viewer.press('Undo');
    await viewer.drag(-250, 150, 'left', viewer.control('Move the slice plane'));
    assert.equal(await viewer.valueOf('Origin z'), '16', 'The plane stops at the end of the data.');
    await viewer.press('Undo');
    assert.equal(await viewer.valueOf('Origin z'), '0');

    await viewer.press('Contour');
    assert.deepEqual(await outline(viewer), ['1 File', '2 Slice', '2 Contour']);
    assert.ok((await viewer.picture()).differenceFrom(slice) > 0.01);
    await viewer.press('Hide Contour');
    assert.ok((await viewer.picture()).differenceFrom(slice) < 0.001);
    await viewer.press('Show Contour');

    await viewer.press('Add step');
    await viewer.press('Add Calculator');
    await viewer.enter('Expression', '2 * `wave functoin`');
    assert.equal(await viewer.frame.locator('.step-fault mark').innerText(), '`wave functoin`');
    assert.match(await viewer.frame.locator('.step-fault p').innerText(), /wave function/);
    assert.ok((await viewer.picture()).share(isColourful) > 0.05);
    await viewer.enter('Expression', 'x * y');
    await viewer.press('Move Calculator up');
    assert.deepEqual(await outline(viewer), ['1 File', '2 Slice', '2 Calculator', '3 Contour']);
    await viewer.press('Step Contour');
    const counts = await viewer.frame.locator('.step-outcome').innerText();

    await viewer.control('Save pipeline').click();
    await workbench.acceptDialog();
    // The sample has the first name.
    const saved = join(workbench.workspace, 'orbital-2.pipeline.json');
    await eventually(() => assert.ok(existsSync(saved) && JSON.parse(readFileSync(saved, 'utf8')).version === 1));
    const command = [join(ROOT, 'dist/cli.js'), 'run', 'orbital.vti', '--pipeline', saved, '--json'];
    const printed = execFileSync(process.execPath, command, { cwd: workbench.workspace, stdio: 'pipe' });
    const [{ points, cells }] = JSON.parse(String(printed)).blocks;
    assert.equal(counts, `${formatCount(points)} points · ${formatCount(cells)} cells`);

    await viewer.press('Remove Contour');
    await viewer.press('Remove Calculator');
    assert.deepEqual(await outline(viewer), ['1 File', '2 Slice']);
    await viewer.control('Load pipeline').click();
    await workbench.chooseInDialog('orbital-2.pipeline.json');
    await eventually(async () => assert.equal((await outline(viewer)).length, 4));
  });
}
