import { closeSync, existsSync, mkdirSync, openSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Bench } from '../section';
import type { Chunks } from './encode';

const CHARACTERS_IN_A_WRITE = 1 << 20;

export function writeChunks(path: string, chunks: Chunks): void {
  mkdirSync(dirname(path), { recursive: true });
  const handle = openSync(`${path}.part`, 'w');
  let text = '';
  for (const chunk of chunks) {
    if (typeof chunk === 'string' && (text += chunk).length < CHARACTERS_IN_A_WRITE) continue;
    writeFileSync(handle, text);
    text = '';
    if (typeof chunk !== 'string') writeFileSync(handle, chunk);
  }
  writeFileSync(handle, text);
  closeSync(handle);
  // A file that has just changed is taken for one that a solver is still writing.
  const earlier = new Date(Date.now() - 3_600_000);
  utimesSync(`${path}.part`, earlier, earlier);
  renameSync(`${path}.part`, path);
}

/** The path of a file, which is written unless an earlier run has left it. */
export function stored({ folder }: Bench, name: string, make: () => Chunks): string {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  if (process.stderr.isTTY) console.error(`Writing ${path}`);
  writeChunks(path, make());
  return path;
}
