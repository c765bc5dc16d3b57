import { chmodSync, cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, MODULES } from './assemble.mjs';
import { writeNotices } from './notices.mjs';
import { ROOT } from './paths.mjs';
import { precompile } from './precompile.mjs';

const H5WASM = 'node_modules/h5wasm';
const PRECOMPILED = {
  cli: 'src/cli/main.ts',
  pieces: 'src/engine/worker-pieces.ts',
  helper: 'src/engine/worker-helper.ts',
};

/** Leaves the HDF5 library, 4 MB, to a file of its own that only VTKHDF files load. @type {import('esbuild').Plugin} */
const HDF5_APART = {
  name: 'hdf5-apart',
  setup(build) {
    build.onResolve({ filter: /\/hdf5_util\.js$/ }, () => ({ path: './hdf5.js', external: true }));
  },
};

/** The JSON library's formatter is not used, and builds tables for milliseconds as it loads. @type {import('esbuild').Plugin} */
const NO_JSON_FORMATTER = {
  name: 'no-json-formatter',
  setup(build) {
    build.onResolve({ filter: /^\.\/(impl\/)?(format|edit|string-intern)$/ }, ({ path, resolveDir }) =>
      resolveDir.includes('jsonc-parser') ? { path: join(resolveDir, `${path}.js`), sideEffects: false } : undefined,
    );
  },
};

/** Each `import * as vscode` would copy the whole API as the extension loads. @type {import('esbuild').Plugin} */
export const ONE_VSCODE = {
  name: 'one-vscode',
  setup(build) {
    const namespace = 'api';
    build.onResolve({ filter: /^vscode$/ }, ({ path, namespace: from }) =>
      from === namespace ? { path, external: true } : { path, namespace },
    );
    build.onLoad({ filter: /^/, namespace }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** @type {import('esbuild').BuildOptions} */
export const NODE_BUNDLE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  plugins: [HDF5_APART, NO_JSON_FORMATTER, ONE_VSCODE],
  supported: { 'dynamic-import': false },
  // Its CommonJS build loads its parts in a way that no bundler can follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  logLevel: 'warning',
};

/** Writes the extension, its worker, the command line and the webview to `folder`/dist. */
export async function bundle(folder = ROOT) {
  const esbuild = await import('esbuild');
  const build = (/** @type {import('esbuild').BuildOptions} */ options) =>
    esbuild.build({ ...options, metafile: true });
  const outdir = join(folder, 'dist');
  mkdirSync(outdir, { recursive: true });
  for (const [name, module] of Object.entries(MODULES)) cpSync(assemble(module), join(outdir, `${name}.wasm`));
  const builds = await Promise.all([
    build({
      ...NODE_BUNDLE,
      outdir,
      entryPoints: {
        extension: 'src/extension/activate.ts',
        worker: 'src/engine/worker.ts',
      },
      minify: true,
    }),
    build({
      ...NODE_BUNDLE,
      outdir,
      entryPoints: PRECOMPILED,
      minifyWhitespace: true,
      write: false,
    }).then((result) => {
      result.outputFiles?.forEach(precompile);
      return result;
    }),
    build({
      ...NODE_BUNDLE,
      outdir,
      entryPoints: Object.keys(PRECOMPILED).map((out) => ({ in: 'src/platform/node/launch.ts', out })),
      banner: { js: '#!/usr/bin/env node' },
    }),
    build({
      ...NODE_BUNDLE,
      outdir,
      entryPoints: { hdf5: `${H5WASM}/dist/esm/hdf5_util.js` },
      plugins: [],
      charset: 'utf8',
      define: { 'import.meta.url': '""' },
    }),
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
  writeNotices(builds, outdir);
  chmodSync(join(outdir, 'cli.js'), 0o755);
}

/** Builds a copy of the extension that no other build touches. @param {string} folder */
export async function stageExtension(folder) {
  await bundle(folder);
  for (const name of ['package.json', 'language-configuration.json', 'schemas', 'syntaxes', 'media', 'docs', 'samples'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
}
