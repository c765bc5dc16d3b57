import assert from 'node:assert/strict';
import { eventually, type WorkbenchTest } from '../harness';

/** A cube of 5 x 5 x 5 points, with the arrays u = x and v = y. */
function ramps(): string {
  const array = (name: string, stride: number) => {
    const values = Array.from({ length: 125 }, (_, i) => Math.floor(i / stride) % 5);
    return `<DataArray type="Float32" Name="${name}" format="ascii">${values.join(' ')}</DataArray>`;
  };
  return `<VTKFile type="ImageData"><ImageData WholeExtent="0 4 0 4 0 4" Origin="0 0 0" Spacing="1 1 1">
    <Piece Extent="0 4 0 4 0 4"><PointData Scalars="u">${array('u', 1)}${array('v', 5)}</PointData></Piece>
    </ImageData></VTKFile>`;
}

export const CHART_FILES = { 'ramps.vti': ramps() };

export function chartTests(test: WorkbenchTest): void {
  test('a threshold slides over its histogram, a line is plotted, and a fiber polygon is dragged', async (workbench) => {
    const viewer = await workbench.open('ramps.vti');

    await viewer.press('Threshold');
    const first = await viewer.valueOf('Min');
    await viewer.drag(-120, 0, 'left', viewer.control('Lower limit'));
    await viewer.shows('.step-outcome', /\b64 cells/);
    await viewer.press('Undo');
    assert.equal(await viewer.valueOf('Min'), first);
    await viewer.control('Lower limit').press('Home');
    await viewer.shows('.step-outcome', /\b64 cells/);
    await viewer.settled();
    await viewer.control('Upper limit').press('PageDown');
    await viewer.shows('.step-outcome', /\b48 cells/);
    await viewer.press('Inspect');
    await viewer.frame.getByRole('tab', { name: 'Statistics' }).click();
    await viewer.shows('.figures', /Maximum\s+3\s+Mean\s+1\.5\s.*Finite values\s+100\s/s);
    assert.deepEqual(await viewer.unnamedControls(), []);
    await viewer.press('Close the drawer');
    await viewer.press('Remove Threshold');

    await viewer.press('Add Plot over line');
    await viewer.control('Plot along distance').press('End');
    await viewer.shows('.u-legend', /^distance\s*4\s*u\s*4$/);
    await viewer.frame.locator('.cursor-mark').waitFor();
    await viewer.enter('To x', 8);
    await viewer.control('Plot along distance').press('End');
    await viewer.shows('.u-legend', /^distance\s*8\s*u\s*–$/);
    // A zoom from the start of the line ends at its middle.
    await viewer.type('Home', '+', 'End');
    await viewer.shows('.u-legend', /^distance\s*4\s*u\s*4$/);
    await viewer.type('Escape', 'Escape');
    assert.deepEqual([await viewer.focused(), await viewer.frame.locator('.drawer').count()], ['Inspect', 0]);
    await viewer.control('Step Plot over line').focus();
    await viewer.type('Delete');
    assert.equal(await viewer.focused(), 'Step File');
    await viewer.type('Tab', 'ArrowDown');
    assert.equal(await viewer.focused(), 'Add Clip');

    await viewer.press('Add Fiber surface');
    assert.deepEqual(await viewer.unnamedControls(), []);
    const before = await viewer.picture();
    const corner = async () =>
      Promise.all(['x', 'y'].map(async (axis) => Number(await viewer.valueOf(`Polygon 1 ${axis}`))));
    const [u, v] = await corner();
    await viewer.drag(40, -40, 'left', viewer.control('Corner 1'));
    const moved = await corner();
    assert.ok(moved[0] > u + 0.5 && moved[1] > v + 0.5, `the corner went from ${u},${v} to ${moved}`);
    assert.ok((await viewer.picture()).differenceFrom(before) > 0.002);
    await viewer.control('Corner 1').press('Delete');
    await eventually(async () => assert.equal(await viewer.frame.locator('.polygon-pad .side').count(), 3));
    await viewer.press('Undo');
    await viewer.press('Undo');
    assert.deepEqual(await corner(), [u, v]);
  });
}
