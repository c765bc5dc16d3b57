import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NODE_BUNDLE } from './bundle.mjs';
import { ROOT } from './paths.mjs';

/** Writes dist/library.js and its types. It uses the threads and decoders that `bundle` puts beside it. */
export async function bundleLibrary() {
  const [{ build }, { default: typescript }] = await Promise.all([import('esbuild'), import('typescript')]);
  await build({ ...NODE_BUNDLE, outdir: 'dist', entryPoints: { library: 'src/library/library.ts' } });
  mkdirSync(join(ROOT, 'dist/types'), { recursive: true });
  for (const name of ['library', 'types']) {
    const { outputText } = typescript.transpileDeclaration(
      readFileSync(join(ROOT, `src/library/${name}.ts`), 'utf8'),
      {},
    );
    writeFileSync(join(ROOT, `dist/types/${name}.d.ts`), outputText);
  }
}
