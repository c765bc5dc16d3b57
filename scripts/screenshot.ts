// Writes media/screenshot.png from real VS Code.
import { join } from 'node:path';
import { Workbench } from '../test/e2e/harness/workbench';
import { main } from './lib/commands.mjs';
import { ROOT } from './lib/paths.mjs';

void main(async () => {
  const workbench = await Workbench.start({ browser: { viewport: { width: 1440, height: 800 } } });
  try {
    const bracket = await workbench.open('bracket.vtu');
    await bracket.choose('Style', 'With edges');
    await workbench.command('View: New Editor Group to the Right');
    const orbital = await workbench.open('orbital.vti');
    await orbital.press('Slice');
    await orbital.press('Colour map and range');
    await orbital.choose('Colour map', 'Blue to red');
    await orbital.choose('Range', 'Symmetric');
    await orbital.press('Colour map and range');
    await orbital.canvas.click();
    await workbench.page.screenshot({ path: join(ROOT, 'media', 'screenshot.png') });
  } finally {
    await workbench.stop();
  }
});
