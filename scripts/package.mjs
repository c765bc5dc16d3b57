import { main } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { packageExtension } from './lib/vsix.mjs';

await main(async () => {
  ensureDependencies();
  console.log(`Wrote ${await packageExtension()}`);
});
