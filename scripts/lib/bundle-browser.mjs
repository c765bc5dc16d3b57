import { join } from 'node:path';
import { NODE_BUNDLE, ONE_VSCODE } from './bundle.mjs';
import { ROOT } from './paths.mjs';

/** @type {import('esbuild').Plugin} */
const HDF5_ON_DEMAND = {
  name: 'hdf5-on-demand',
  setup(build) {
    build.onResolve({ filter: /\/hdf5_util\.js$/ }, () => ({ path: join(ROOT, 'src/platform/browser/hdf5.ts') }));
  },
};

/** Writes the extension and its worker for a browser to dist/. They share the webview and hdf5.js with `bundle`. */
export async function bundleForBrowser() {
  const { build } = await import('esbuild');
  /** @type {import('esbuild').BuildOptions} */
  const options = {
    ...NODE_BUNDLE,
    platform: 'browser',
    target: 'es2022',
    minify: true,
    plugins: [HDF5_ON_DEMAND, ONE_VSCODE],
    outdir: join(ROOT, 'dist'),
  };
  await Promise.all([
    build({ ...options, entryPoints: { 'web-extension': 'src/extension/activate.ts' } }),
    build({ ...options, entryPoints: { 'web-worker': 'src/engine/worker.ts' }, format: 'iife' }),
  ]);
}
