import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './paths.mjs';

const IS_WINDOWS = process.platform === 'win32';

/**
 * Runs a program to its end, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
  // On Windows npm and code are batch files, which only a shell starts.
  const shell = IS_WINDOWS && ['npm', 'code'].includes(program);
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const { status, error } = spawnSync(program, words, { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (status !== 0) throw new Error(`${[program, ...args.slice(0, 3)].join(' ')} failed. ${error?.message ?? ''}`);
}

/** @param {string} name @returns {string | undefined} */
export function findOnPath(name) {
  const names = IS_WINDOWS ? [`${name}.exe`, `${name}.cmd`] : [name];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => names.map((file) => join(folder, file))).find(isExecutable);
}

/** @param {string} path */
export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Runs a script's body, and reports a failure without a stack trace. @param {() => Promise<void>} body */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
