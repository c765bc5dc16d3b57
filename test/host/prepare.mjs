import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { NODE_BUNDLE, stageExtension } from '../../scripts/lib/bundle.mjs';
import { ROOT, testFiles } from '../../scripts/lib/paths.mjs';

/**
 * Lays out the extension, the bundled suites and a workspace in a scratch folder.
 * @param {string} folder
 * @param {string[]} chosen Suites by their path from the root; all of them if empty.
 */
export async function prepareHostTests(folder, chosen) {
  const [extension, workspace] = [join(folder, 'extension'), join(folder, 'workspace')];
  // Inside the extension's folder, the suites get the extension's own instance of the API.
  const suites = join(extension, 'host-tests.js');
  const files = chosen.length > 0 ? chosen : testFiles('test/host');
  const lines = [...files.map((file) => `import './${file}';`), "export { run } from './test/host/harness';"];
  await stageExtension(extension);
  await build({ ...NODE_BUNDLE, stdin: { contents: lines.join('\n'), resolveDir: ROOT }, outfile: suites });
  cpSync(join(ROOT, 'samples'), workspace, { recursive: true });
  return { extension, suites, workspace };
}
