import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bytesOf } from '../../src/data/value-types';
import { sequential, tabulate } from '../formats/fortran/files';
import { fixtureBytes } from '../support/fixtures';
import { eventually, isColourful, workbenchTests } from './harness';

const N = 101;
/** Three components, one after another. */
const FIELD = tabulate(
  [N, N, 3 * N],
  (i, j, k) => Math.sin(i / 20 + Math.ceil(k / N)) * Math.cos(j / 30) + ((k - 1) % N) / 50,
);

const test = workbenchTests({
  files: {
    'bcube.0000000': sequential([FIELD], { wordBytes: 4, isLittleEndian: false }),
    'fort.7': ' step 1 residual 0.5\n',
    'fort.21': fixtureBytes('fortran/fort.21'),
    'field.unf': fixtureBytes('fortran/subrecords.unf'),
    'matrix.txt': fixtureBytes('vtk-array/sparse.txt'),
    'raw.dat': bytesOf(tabulate([40, 30])),
  },
  browser: { permissions: ['clipboard-read', 'clipboard-write'] },
});

test('a bare record of 101 x 101 x 101 x 3 opens from the Explorer as a sliced vector field', async (workbench) => {
  await workbench.explorerRow('bcube.0000000').click({ button: 'right' });
  await workbench.page.getByRole('menuitem', { name: 'Open as Fortran or Raw Data' }).click({ delay: 200 });
  const viewer = await workbench.viewer();
  await viewer.shows('.array-panel', /big-endian[^]*Float64 \[101 × 101 × 101 × 3\][^]*high confidence/);
  await viewer.shows('.legend', /record1 · Magnitude/);
  assert.equal(await viewer.control('Slice across Z').getAttribute('aria-pressed'), 'true');
  assert.ok((await viewer.picture()).share(isColourful) > 0.03);

  await viewer.press('Python');
  await viewer.shows('.outcome', /Copied Python/);
  assert.match(
    await workbench.page.evaluate(() => navigator.clipboard.readText()),
    /reshape\(\(101, 101, 101, 3\), order="F"\)/,
  );
});

test('a misfit is named, pasted Fortran mends it, and the layout is saved only when asked', async (workbench) => {
  const saved = join(workbench.workspace, 'vtk-lens.layouts.json');
  const viewer = await workbench.open('field.unf');
  await viewer.enter('Shape', '12 x 9 x 8');
  await viewer.shows('.banner', /864 fewer\. Float64 \[12 × 9 × 7\] would fit/);

  await viewer.frame.getByText('Paste Fortran').click();
  await viewer
    .control('Fortran source')
    .fill('real(8) :: pressure(nx, ny*nz)\nwrite(21) nx, ny, nz\nwrite(21) pressure');
  assert.deepEqual(await viewer.unnamedControls(), []);
  await viewer.press('Apply');
  await viewer.shows('.legend', /pressure/);
  await viewer.shows('.status', /x 0 to 11 · y 0 to 62/);
  await viewer.banner.waitFor({ state: 'detached' });
  assert.equal(existsSync(saved), false);

  await viewer.press('Save layout');
  await viewer.shows('.layout-state', /is from .*vtk-lens.layouts.json/);
  workbench.writeFile(
    'vtk-lens.layouts.json',
    readFileSync(saved, 'utf8').replace('"access"', '"spacing": [2], "access"'),
  );
  await viewer.shows('.status', /x 0 to 22 · y 0 to 62/);
});

test('like records are steps or planes, and a single value is plotted through time', async (workbench) => {
  const viewer = await workbench.open('fort.21');
  await viewer.shows('.array-panel', /4 steps/);
  assert.ok((await viewer.picture()).share(isColourful) > 0.2);
  await viewer.frame.locator('.array-row', { hasText: 'record1' }).click();
  await viewer.shows('.plot .u-legend', /time[^]*record1/);
  await viewer.frame.locator('.timeline').waitFor();
  await viewer.frame.locator('.array-row', { hasText: 'record2' }).click();
  await viewer.choose('Repeats', 'As stacked planes');
  await viewer.shows('.status', /z 0 to 3/);
});

test('a sparse array shows its pattern and its null value', async (workbench) => {
  await workbench.click('matrix.txt');
  await workbench.page.locator('.view-line', { hasText: 'stiffness' }).waitFor();
  await workbench.command('VTK Lens: Open as Fortran or Raw Data');
  const viewer = await workbench.viewer();
  await viewer.shows('.array-panel', /Null value: -1/);
  await viewer.frame.locator('.plot .u-over').hover({ position: { x: 0.5, y: 0.5 } });
  await viewer.shows('.plot figcaption', /: 1\.5$/);
});

test('text in a fort.N, and a .dat file, stay with the text editor', async (workbench) => {
  await workbench.click('fort.7');
  await workbench.page.locator('.view-line', { hasText: 'residual' }).waitFor();
  await eventually(async () => assert.equal(await workbench.tab('fort.7').count(), 1));
  await workbench.click('raw.dat');
  await workbench.page.getByText(/not displayed in the text editor/).waitFor();
});
