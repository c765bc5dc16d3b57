import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

/** Parts of AssemblyScript's standard library are compiled into the decoders, and pako is only in the browser build. */
const NOT_BUNDLED = ['node_modules/assemblyscript', 'node_modules/pako'];
const NOTICE_FILE = /^(licen[cs]e|notice|copying)/i;

/** @param {string} folder */
function noticeOf(folder) {
  const read = (/** @type {string} */ name) => readFileSync(join(ROOT, folder, name), 'utf8').trim();
  const { name, version, license, author = 'its authors' } = JSON.parse(read('package.json'));
  const texts = readdirSync(join(ROOT, folder))
    .filter((file) => NOTICE_FILE.test(file))
    .map(read);
  const text = texts.join('\n\n') || `By ${author.name ?? author}, under the ${license} licence.`;
  return `${'='.repeat(80)}\n${name} ${version} (${license})\n\n${text}\n`;
}

/**
 * Writes the licence of every package that some bundle holds.
 * @param {{ metafile?: import('esbuild').Metafile }[]} builds @param {string} outdir
 */
export function writeNotices(builds, outdir) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set([...folders, ...NOT_BUNDLED])].map(noticeOf).sort();
  writeFileSync(join(outdir, 'NOTICES.txt'), ['VTK Lens includes these packages.\n', ...notices].join('\n'));
}
