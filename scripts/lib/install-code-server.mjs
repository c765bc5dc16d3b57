import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, run } from './commands.mjs';
import { CACHE } from './paths.mjs';

/** VS Code 1.100.3: the newest release that runs on Node 20. */
const VERSION = '4.100.3';
const HOME = join(CACHE, `code-server-${VERSION}`);
const PACKAGE = join('node_modules', 'code-server');

/** Its own install script needs downloads from outside npm, so the steps that matter are run here. @param {string} folder */
function install(folder) {
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund'];
  const vscode = join(folder, PACKAGE, 'lib', 'vscode');
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run('npm', ['install', ...flags, `code-server@${VERSION}`], { cwd: folder });
  for (const cwd of [vscode, join(vscode, 'extensions')]) run('npm', ['install', '--omit=dev', ...flags], { cwd });
  // A logger and a watchdog need no optimising, which takes most of the time to compile them.
  run('npm', ['rebuild', '@vscode/spdlog', 'native-watchdog'], {
    cwd: vscode,
    env: { ...process.env, CXXFLAGS: '-O0' },
  });
  run('npm', ['rebuild', 'argon2'], { cwd: folder, env: { ...process.env, npm_config_build_from_source: 'true' } });
}

/** Search and Quick Open need ripgrep, which npm does not carry. The machine's own serves, if it has one. */
function linkRipgrep() {
  const [ripgrep, bin] = [findOnPath('rg'), join(HOME, PACKAGE, 'lib/vscode/node_modules/@vscode/ripgrep/bin')];
  if (ripgrep && mkdirSync(bin, { recursive: true })) symlinkSync(ripgrep, join(bin, 'rg'));
}

/** Installs code-server in the user's cache unless it is there. @returns {string} Its entry script. */
export function ensureCodeServer() {
  if (!existsSync(HOME)) {
    console.log(`Installing code-server ${VERSION} in ${HOME}. This takes about a minute, once.`);
    mkdirSync(CACHE, { recursive: true });
    // It gets its name only when complete, so an interrupted or simultaneous install does no harm.
    const folder = mkdtempSync(`${HOME}-partial-`);
    try {
      install(folder);
      if (!existsSync(HOME)) renameSync(folder, HOME);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  linkRipgrep();
  return join(HOME, PACKAGE, 'out', 'node', 'entry.js');
}
