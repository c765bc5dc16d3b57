// Usage: node rehearse.mjs CODE. Runs the command line on samples, and writes to handle 3 the bytecode of what ran.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { ROOT } from './paths.mjs';

const SLICE_AND_CONTOUR = [[{ type: 'slice' }], [{ type: 'contour' }]].map((steps) => JSON.stringify(steps));
const JOBS = [
  ['info', 'drum.vtk'],
  ['check', 'bracket.vtu'],
  ['run', 'bracket.vtu', '--pipeline', '[{"type":"surface"}]'],
  ...['bracket.vtu', 'orbital.vti'].flatMap((name) =>
    SLICE_AND_CONTOUR.map((steps) => ['run', name, '--pipeline', steps, '--json']),
  ),
];

// Bytecode tells which functions became machine code, and every start would then compile those at once.
setFlagsFromString('--no-sparkplug');
const path = process.argv[2];
const script = new Script(readFileSync(path, 'utf8'));
const program = script.runInThisContext();
for (const [command, name, ...options] of JOBS) {
  process.argv.splice(2, Infinity, command, join(ROOT, 'samples', name), ...options);
  program(createRequire(path), dirname(path), path);
  await new Promise(setImmediate);
  await once(process, 'beforeExit');
}
setFlagsFromString('--sparkplug');
writeFileSync(3, script.createCachedData());
process.exitCode = 0;
