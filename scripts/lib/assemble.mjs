import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from './commands.mjs';
import { readJson } from './dependencies.mjs';
import { ROOT } from './paths.mjs';

/** Pages of 64 KiB for the areas of src/formats/fast/decoders.ts. Growing later would slow every typed array. */
const MEMORY = ['--initialMemory', '132'];
const FLAGS = [
  '-O3',
  ...MEMORY,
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

/** Compiles assembly/, unless these sources were compiled before. @returns {string} The path of the WebAssembly. */
export function assemble() {
  const hash = createHash('sha256').update(`${readJson('node_modules/assemblyscript/package.json').version} ${FLAGS}`);
  for (const name of readdirSync(join(ROOT, 'assembly'))) hash.update(readFileSync(join(ROOT, 'assembly', name)));
  const path = join(ROOT, 'node_modules/.cache/vtk-lens', `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (existsSync(path)) return path;
  const unfinished = `${path}.${process.pid}.wasm`;
  mkdirSync(dirname(path), { recursive: true });
  run(process.execPath, ['node_modules/assemblyscript/bin/asc.js', 'assembly/index.ts', ...FLAGS, '-o', unfinished]);
  renameSync(unfinished, path);
  return path;
}
