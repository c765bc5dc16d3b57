import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './paths.mjs';

/** A bundled module still finds the files beside its source. @type {import('esbuild').Plugin} */
const OWN_PLACE = {
  name: 'own-place',
  setup(build) {
    build.onLoad({ filter: /\.(ts|mjs)$/ }, ({ path }) => {
      /** @type {Record<string, string>} */
      const places = { 'import.meta.url': pathToFileURL(path).href, __dirname: dirname(path), __filename: path };
      const source = readFileSync(path, 'utf8');
      const contents = source.replace(/import\.meta\.url|__dirname|__filename/g, (name) =>
        JSON.stringify(places[name]),
      );
      return contents === source ? undefined : { contents, loader: 'default' };
    });
  },
};

/**
 * Makes one script of each test file, which starts in a fifth of the time that loading its modules through tsx takes.
 * @param {string[]} files @param {string} outdir Within the checkout, so that packages are found.
 */
export async function bundleTests(files, outdir) {
  const { build } = await import('esbuild');
  await build({
    ...{ absWorkingDir: ROOT, entryPoints: files, outdir, outbase: 'test', plugins: [OWN_PLACE] },
    ...{ bundle: true, packages: 'external', platform: 'node', target: 'node20', logLevel: 'warning' },
    ...{ sourcemap: true, sourcesContent: false },
  });
  return files.map((file) => join(outdir, file.replace(/^test\/(.*)\.ts$/, '$1.js')));
}
