import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { ROOT } from './paths.mjs';

const STAMP_BYTES = 128;

/** @param {string} path @param {string | Uint8Array} content */
function writeWhole(path, content) {
  writeFileSync(`${path}.${process.pid}`, content);
  renameSync(`${path}.${process.pid}`, path);
}

/** @param {string} code */
function wholeBytecode(code) {
  // Otherwise a function is compiled only when it is first called.
  setFlagsFromString('--no-lazy');
  const script = new Script(code);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** A job uses a small part of the command line's code, and loading the bytecode of the rest would slow it. @param {string} path */
function usualBytecode(path) {
  const { status, output } = spawnSync(process.execPath, [join(ROOT, 'scripts/lib/rehearse.mjs'), path], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    // A launcher's variables would make it one rank of many.
    env: {},
    maxBuffer: Infinity,
    timeout: 60_000,
  });
  return status === 0 ? output[3] : undefined;
}

/** Writes a bundle, and its bytecode for this Node, as src/platform/node/launch.ts loads them. @param {import('esbuild').OutputFile} bundle */
export function precompile({ path, text }) {
  const firstLine = `// ${createHash('sha256').update(text).digest('hex')}`;
  const code = `${firstLine}\n(function (require, __dirname, __filename) {${text}\n})`;
  const codePath = path.replace(/\.js$/, '.code.js');
  writeWhole(codePath, code);
  const bytecode = (basename(path) === 'cli.js' && usualBytecode(codePath)) || wholeBytecode(code);
  const stamp = Buffer.from(`${process.version} ${process.arch} ${firstLine}`.padEnd(STAMP_BYTES));
  writeWhole(path.replace(/\.js$/, '.bytecode'), Buffer.concat([stamp, bytecode]));
}
