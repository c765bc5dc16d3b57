import { createHash } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const STAMP_BYTES = 128;

/** @param {string} path @param {string | Uint8Array} content */
function writeWhole(path, content) {
  writeFileSync(`${path}.${process.pid}`, content);
  renameSync(`${path}.${process.pid}`, path);
}

/** Writes a bundle, and its bytecode for this Node, as src/platform/node/launch.ts loads them. @param {import('esbuild').OutputFile} bundle */
export function precompile({ path, text }) {
  const firstLine = `// ${createHash('sha256').update(text).digest('hex')}`;
  const code = `${firstLine}\n(function (require, __dirname, __filename) {${text}\n})`;
  // Otherwise a function is compiled only when it is first called.
  setFlagsFromString('--no-lazy');
  const script = new Script(code);
  setFlagsFromString('--lazy');
  const stamp = Buffer.from(`${process.version} ${process.arch} ${firstLine}`.padEnd(STAMP_BYTES));
  writeWhole(path.replace(/\.js$/, '.code.js'), code);
  writeWhole(path.replace(/\.js$/, '.bytecode'), Buffer.concat([stamp, script.createCachedData()]));
}
