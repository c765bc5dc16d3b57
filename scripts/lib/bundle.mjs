import { chmodSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

/** @type {import('esbuild').BuildOptions} */
export const NODE_BUNDLE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  logLevel: 'warning',
};

/** Writes the extension, its worker, the command line and the webview to `folder`/dist. */
export async function bundle(folder = ROOT) {
  const { build } = await import('esbuild');
  const outdir = join(folder, 'dist');
  await Promise.all([
    build({
      ...NODE_BUNDLE,
      outdir,
      entryPoints: { extension: 'src/extension/activate.ts', worker: 'src/engine/worker.ts' },
    }),
    build({ ...NODE_BUNDLE, outdir, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
    build({
      absWorkingDir: ROOT,
      outdir: join(outdir, 'webview'),
      entryPoints: ['webview/main.tsx'],
      bundle: true,
      minify: true,
      target: 'es2022',
      loader: { '.ttf': 'file' },
      logLevel: 'warning',
    }),
  ]);
  chmodSync(join(outdir, 'cli.js'), 0o755);
}

/** Builds a copy of the extension that no other build touches. @param {string} folder */
export async function stageExtension(folder) {
  await bundle(folder);
  for (const name of ['package.json', 'language-configuration.json', 'syntaxes', 'media', 'docs'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
}
