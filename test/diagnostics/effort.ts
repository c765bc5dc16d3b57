import { mkdirSync, writeFileSync } from 'node:fs';

/** How many times the usual number of random files to try. */
const EFFORT = Number(process.env.VTK_LENS_EFFORT ?? 1);
/** Chooses another series of random files. */
const SERIES = Number(process.env.VTK_LENS_SEED ?? 0);

/** `usual` seeds, or more for a long run. Each `name` has its own, so that no test changes those of another. */
export function seedsFor(name: string, usual: number): number[] {
  const first = [...name].reduce((hash, character) => Math.imul(hash, 31) + character.charCodeAt(0), SERIES);
  return Array.from({ length: Math.ceil(usual * EFFORT) }, (_, i) => Math.imul(first + i, 0x2c1b3c6d) >>> 0);
}

/** Runs assertions about a random file, and keeps the file if they fail. */
export async function onFile(
  seed: number,
  bytes: Uint8Array,
  label: string,
  check: () => Promise<void>,
): Promise<void> {
  try {
    await check();
  } catch (cause) {
    const path = `test-results/random-${seed}.data`;
    mkdirSync('test-results', { recursive: true });
    writeFileSync(path, bytes);
    throw new Error(`${label}: see ${path}`, { cause });
  }
}
