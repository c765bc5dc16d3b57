import assert from 'node:assert/strict';
import { TRIANGLES } from '../../support/hand-written';
import { eventually, isColourful, type WorkbenchTest } from '../harness';

const MARKUP = '<img src=x id=injected>';

export const SAFETY_FILES = {
  'markup.vtu': TRIANGLES.replaceAll('heat', MARKUP.replace('<', '&lt;').replace('>', '&gt;')),
};

export function safetyTests(test: WorkbenchTest): void {
  test('a name stays text, and a lost picture is explained and comes back', async (workbench) => {
    const viewer = await workbench.open('markup.vtu');
    await eventually(async () => assert.ok((await viewer.legend.innerText()).includes(MARKUP)));
    assert.equal(await viewer.frame.locator('#injected').count(), 0);

    const graphics = await viewer.canvas.evaluateHandle((canvas: HTMLCanvasElement) =>
      canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
    );
    await graphics.evaluate((extension) => extension.loseContext());
    await eventually(async () => assert.match(await viewer.message.innerText(), /graphics card dropped this picture/));
    await graphics.evaluate((extension) => extension.restoreContext());
    await eventually(async () => {
      assert.equal(await viewer.message.count(), 0);
      assert.ok((await viewer.picture()).share(isColourful) > 0.05);
    });
  });
}
