import { bundle } from './lib/bundle.mjs';
import { main, run } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';

await main(async () => {
  ensureDependencies();
  await bundle();
  run(process.execPath, ['--import', 'tsx', 'scripts/bench/main.ts', ...process.argv.slice(2)]);
});
