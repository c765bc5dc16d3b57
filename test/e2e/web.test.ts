// The browser build, in the web-worker extension host. It reaches the workspace as `vscode-remote:` files.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rawImage } from '../support/hand-written';
import { eventually, isColourful, workbenchTests } from './harness';

const test = workbenchTests({
  settings: { 'remote.extensionKind': { 'vtk-lens.vtk-lens': ['web'] } },
  files: { 'raw.vti': rawImage('Float32'), 'image.vtkhdf': readFileSync('test/fixtures/vtkhdf/image.vtkhdf') },
});

test('in a browser, a zlib file is contoured, a series steps, VTKHDF loads and a problem is repaired', async (workbench) => {
  const orbital = await workbench.open('orbital.vti');
  await orbital.press('Contour');
  assert.ok((await orbital.picture()).share(isColourful) > 0.01);
  const [nested] = await eventually(async () => {
    const workers = workbench.page.workers();
    const names = await Promise.all(workers.map((worker) => worker.evaluate(() => self.name)));
    const found = workers.filter((_, index) => names[index].startsWith('ExtensionHostWorker ->'));
    assert.ok(found.length > 0, 'The file is read in a worker of the web-worker host.');
    return found;
  });
  assert.equal(await nested.evaluate(() => typeof SharedArrayBuffer), 'undefined');

  const series = await workbench.open('membrane.pvd');
  const first = await series.picture();
  await series.canvas.press('.');
  await eventually(async () => assert.ok((await series.picture()).differenceFrom(first) > 0.005));

  assert.match(await (await workbench.open('image.vtkhdf')).status.innerText(), /12 points · 2 cells/);

  const broken = await workbench.open('raw.vti');
  await (await workbench.problems()).filter({ hasText: 'Float64' }).waitFor();
  await broken.control('Repair').click();
  await workbench.tab('raw.repaired.vti').waitFor();
  assert.deepEqual(readFileSync(join(workbench.workspace, 'raw.repaired.vti')), Buffer.from(rawImage()));
});
