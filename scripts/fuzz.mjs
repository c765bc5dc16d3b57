import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NODE_BUNDLE } from './lib/bundle.mjs';
import { main, run } from './lib/commands.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';

await main(async () => {
  ensureDependencies();
  const { build } = await import('esbuild');
  // A bundle of its own starts faster after a crash, and stays the same while the source is mended.
  const outdir = mkdtempSync(join(tmpdir(), 'vtk-lens-fuzz-'));
  try {
    const entryPoints = ['scripts/fuzz/main.ts', 'scripts/fuzz/child.ts'];
    await build({ ...NODE_BUNDLE, outdir, entryPoints, plugins: [], define: { 'import.meta.url': '""' } });
    run(process.execPath, [join(outdir, 'main.js'), ...process.argv.slice(2)]);
  } finally {
    rmSync(outdir, { recursive: true, force: true });
  }
});
