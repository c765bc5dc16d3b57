import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from './commands.mjs';
import { readJson } from './dependencies.mjs';
import { ROOT } from './paths.mjs';

/** Memory has its full size from the start, since growing later would slow every typed array. */
export const MODULES = {
  // Pages of 64 KiB for the areas of src/formats/fast/decoders.ts.
  decoders: { folder: 'assembly', memory: ['--initialMemory', '132'] },
  cutters: { folder: 'assembly/cutters', memory: ['--importMemory'] },
};
const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
];

/**
 * Compiles a module, unless these sources were compiled before.
 * @param {{ folder: string, memory: string[] }} module
 * @returns {string} The path of the WebAssembly.
 */
export function assemble({ folder, memory }) {
  const flags = [...FLAGS, ...memory];
  const hash = createHash('sha256').update(`${readJson('node_modules/assemblyscript/package.json').version} ${flags}`);
  for (const name of readdirSync(join(ROOT, folder)))
    if (name.endsWith('.ts')) hash.update(readFileSync(join(ROOT, folder, name)));
  const path = join(ROOT, 'node_modules/.cache/vtk-lens', `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (existsSync(path)) return path;
  const unfinished = `${path}.${process.pid}.wasm`;
  mkdirSync(dirname(path), { recursive: true });
  run(process.execPath, ['node_modules/assemblyscript/bin/asc.js', `${folder}/index.ts`, ...flags, '-o', unfinished]);
  renameSync(unfinished, path);
  return path;
}
