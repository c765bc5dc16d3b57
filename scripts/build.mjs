import { bundle } from './lib/bundle.mjs';
import { bundleForBrowser } from './lib/bundle-browser.mjs';
import { main } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { bundleLibrary } from './lib/library.mjs';

await main(async () => {
  ensureDependencies();
  await Promise.all([bundle(), bundleForBrowser()]);
  await bundleLibrary();
  console.log('Built dist/.');
});
