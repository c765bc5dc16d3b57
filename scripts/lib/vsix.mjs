import { join } from 'node:path';
import { bundle } from './bundle.mjs';
import { bundleForBrowser } from './bundle-browser.mjs';
import { run } from './commands.mjs';
import { readJson } from './dependencies.mjs';
import { ROOT } from './paths.mjs';

/** Builds the extension and packs it into `folder`. @returns {Promise<string>} The path of the VSIX. */
export async function packageExtension(folder = ROOT) {
  await Promise.all([bundle(), bundleForBrowser()]);
  const { name, version } = readJson('package.json');
  const path = join(folder, `${name}-${version}.vsix`);
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  run(process.execPath, ['node_modules/@vscode/vsce/vsce', 'package', ...flags, '--out', path], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return path;
}
