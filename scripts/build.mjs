import { bundle } from './lib/bundle.mjs';
import { main } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';

await main(async () => {
  ensureDependencies();
  await bundle();
  console.log('Built dist/.');
});
