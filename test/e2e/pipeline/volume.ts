import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, isColourful, type WorkbenchTest } from '../harness';
import { isNear, Picture, type Rgb } from '../harness/picture';

const [PURPLE, YELLOW]: Rgb[] = [
  [68, 1, 84],
  [253, 231, 37],
];
/** The harness leaves this much of the view out on each side. */
const MARGIN = 3;

/** Purple at the back and yellow at the front. */
const LAYERS = `<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian">
<ImageData WholeExtent="0 1 0 1 0 3" Origin="0 0 0" Spacing="4 4 1"><Piece Extent="0 1 0 1 0 3">
<CellData><DataArray type="Float32" Name="depth" format="ascii">0 0 1</DataArray></CellData>
</Piece></ImageData></VTKFile>`;

const centreOf = (picture: Picture): Rgb => picture.pixel(picture.width / 2, picture.height / 2);

export function volumeTests(test: WorkbenchTest): void {
  test('a volume follows its opacity curve, ends at a slice, and is saved as it is seen', async (workbench) => {
    workbench.writeFile('layers.vti', LAYERS);
    const viewer = await workbench.open('layers.vti');
    await viewer.press('Volume');
    const expectCentre = (colour: Rgb): Promise<Picture> =>
      eventually(async () => {
        const picture = await viewer.picture();
        assert.ok(isNear(centreOf(picture), colour), `${centreOf(picture).join()} is not ${colour.join()}`);
        return picture;
      });
    await expectCentre(YELLOW);

    await viewer.drag(0, -70, 'left', viewer.control('Opacity point 1'));
    await viewer.drag(0, 70, 'left', viewer.control('Opacity point 2'));
    await expectCentre(PURPLE);
    await viewer.control('Opacity point 2').press('Shift+ArrowUp');
    await eventually(async () =>
      assert.equal(await viewer.control('Opacity point 2').getAttribute('aria-valuetext'), '10% at 1'),
    );
    await viewer.press('Reset opacity curve');

    // The slice is purple. From the front the volume covers it, and from behind it covers the volume.
    await viewer.press('Slice');
    const seen = await expectCentre(YELLOW);
    await viewer.control('Save picture').click();
    await workbench.acceptDialog();
    const saved = await eventually(() => new Picture(readFileSync(join(workbench.workspace, 'layers.png'))));
    assert.ok(Math.abs(saved.width - seen.width - 2 * MARGIN) <= 1);
    const aboveLegend = seen.height - 100;
    assert.ok(
      seen.share((colour, x, y) => y < aboveLegend && !isNear(colour, saved.pixel(x + MARGIN, y + MARGIN), 40)) < 0.01,
    );
    const rampAlone = saved.share(
      (colour, x, y) => y > saved.height - 45 && x > saved.width - 130 && isColourful(colour),
    );
    assert.ok(rampAlone * saved.width * saved.height > 900);
    await viewer.canvas.press('Shift+Z');
    await expectCentre(PURPLE);
  });
}
