// Writes the icon, and the screenshots of the README and the walkthrough from real VS Code.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Viewer } from '../test/e2e/harness';
import { Workbench } from '../test/e2e/harness/workbench';
import { main } from './lib/commands.mjs';
import { ROOT } from './lib/paths.mjs';

const media = (name: string) => join(ROOT, 'media', name);

async function showOrbital(workbench: Workbench): Promise<Viewer> {
  const viewer = await workbench.open('orbital.vti');
  await viewer.press('Colour map and range');
  await viewer.choose('Colour map', 'Blue to red');
  await viewer.choose('Range', 'Symmetric');
  await viewer.press('Colour map and range');
  await viewer.press('Slice');
  await viewer.press('Contour');
  await viewer.enter('Values', '-0.008, 0.012');
  return viewer;
}

async function writeIcon({ page }: Workbench): Promise<void> {
  const blank = await page.context().newPage();
  await blank.setContent(readFileSync(media('icon.svg'), 'utf8'));
  await blank.locator('svg').screenshot({ path: media('icon.png'), omitBackground: true });
  await blank.close();
}

async function writeWalkthrough(workbench: Workbench): Promise<void> {
  await workbench.page.setViewportSize({ width: 1160, height: 660 });
  const scenes = {
    view: () => showOrbital(workbench),
    repair: () => workbench.open('broken.vti'),
    fortran: () => workbench.open('convection.unf'),
    time: () => workbench.open('membrane.pvd'),
  };
  for (const [name, show] of Object.entries(scenes)) {
    const { frame } = await show();
    await frame.locator('body').screenshot({ path: media(`walkthrough/${name}.png`) });
    await workbench.closeAll();
  }
}

void main(async () => {
  const workbench = await Workbench.start({ browser: { viewport: { width: 1600, height: 860 } } });
  try {
    await writeIcon(workbench);
    await showOrbital(workbench);
    await workbench.command('View: New Editor Group to the Right');
    await (await workbench.open('broken.vti')).choose('Style', 'With edges');
    await workbench.page.screenshot({ path: media('screenshot.png') });
    await workbench.closeAll();
    await writeWalkthrough(workbench);
  } finally {
    await workbench.stop();
  }
});
