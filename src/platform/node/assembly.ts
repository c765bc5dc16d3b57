import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** What assembly/ compiles to. A bundle has it beside itself, and the source takes that of the last build. */
export function readAssembly(name: 'decoders' | 'cutters'): Uint8Array<ArrayBuffer> | undefined {
  const isSource = basename(__filename) === 'assembly.ts';
  return readFileSync(join(__dirname, isSource ? '../../../dist' : '', `${name}.wasm`));
}
