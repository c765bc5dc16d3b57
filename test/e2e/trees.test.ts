import assert from 'node:assert/strict';
import { fixtureBytes } from '../support/fixtures';
import { eventually, isColourful, workbenchTests } from './harness';

const test = workbenchTests({
  files: {
    'steps.vtkhdf': fixtureBytes('vtkhdf/image-steps.vtkhdf'),
    'table.vtt': fixtureBytes('trees/table-raw-zlib.vtt'),
  },
});

test('the depth slider shows coarser levels in the same colours, and lasts through hiding the tab', async (workbench) => {
  const viewer = await workbench.open('droplet.htg');
  assert.match(await viewer.status.innerText(), /Hyper tree grid · [\d,]+ leaves · 5 levels/);
  const [fine, legend] = [await viewer.picture(), await viewer.legend.innerText()];
  assert.ok(fine.share(isColourful) > 0.1);
  await viewer.enter('Depth', 2);
  const coarse = await viewer.picture();
  assert.ok(coarse.share(isColourful) > 0.1 && coarse.differenceFrom(fine) > 0.01);
  assert.equal(await viewer.legend.innerText(), legend);
  await workbench.command('VTK Lens: Show Header View');
  await workbench.page.locator('.view-line', { hasText: 'BranchFactor' }).waitFor();
  await workbench.tab('droplet.htg').first().click();
  const again = await workbench.viewer();
  assert.equal(await again.control('Depth').getAttribute('aria-valuetext'), '2 of 5 levels');
});

test('a VTKHDF file is drawn, and its header view has hovers', async (workbench) => {
  const viewer = await workbench.open('steps.vtkhdf');
  assert.match(await viewer.status.innerText(), /Image · 12 points · 2 cells/);
  assert.ok((await viewer.picture()).share(isColourful) > 0.02);
  await workbench.command('VTK Lens: Show Header View');
  await workbench.hover('Float64', /VTKHDF\/Steps\/Values[^]*0, 0\.1, 2/);
});

test('a table shows its columns and rows as text', async (workbench) => {
  const table = (await workbench.open('table.vtt')).control('Table');
  await eventually(async () => assert.equal(await table.locator('tbody tr').count(), 7));
  assert.match(await table.locator('thead').innerText(), /int8[^]*:2[^]*Float32[^]*-128 to 127/);
  assert.match(await table.locator('tbody').innerText(), /größe <µm> & 温度/);
});
