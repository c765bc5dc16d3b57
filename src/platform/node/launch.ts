// The entry of cli.js and of its threads. Compiling their code takes longer than most jobs, so the build does that.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';

type Program = (load: typeof require, folder: string, path: string) => void;

const STAMP_BYTES = 128;
const path = __filename.replace(/\.js$/, '.code.js');
const code = readFileSync(path, 'utf8');

/** V8 hardly checks its bytecode, so that starts with the Node and the code that it is for. */
function bytecode(): Buffer | undefined {
  const place = __filename.replace(/\.js$/, '.bytecode');
  if (!existsSync(place)) return undefined;
  const stamp = `${process.version} ${process.arch} ${code.slice(0, code.indexOf('\n'))}`;
  const bytes = readFileSync(place);
  return bytes.toString('latin1', 0, STAMP_BYTES).trimEnd() === stamp ? bytes.subarray(STAMP_BYTES) : undefined;
}

const program = new Script(code, { filename: path, cachedData: bytecode() }).runInThisContext() as Program;
program(require, __dirname, path);
