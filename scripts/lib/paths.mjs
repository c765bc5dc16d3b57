import { mkdtempSync, readdirSync, existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'vtk-lens');

/** A new folder that only this user can read. @param {string} purpose */
export function scratchFolder(purpose) {
  return mkdtempSync(join(tmpdir(), `vtk-lens-${purpose}-`));
}

/** The test files under a folder of the project, by their path from the root. @param {string} folder */
export function testFiles(folder) {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort();
}
