import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.mjs';
import { ROOT } from './paths.mjs';

/** @param {string} path */
export function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

/** Installs the locked packages unless they are there. Scripts import packages only after this. */
export function ensureDependencies() {
  const { devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  const isInstalled = Object.keys(devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(join(ROOT, manifest)) && readJson(manifest).version === locked[`node_modules/${name}`]?.version;
  });
  if (!isInstalled) run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
