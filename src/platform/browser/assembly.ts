import { loadAsset } from './scope';

const NAMES = ['decoders', 'cutters'] as const;
const modules = new Map<string, Uint8Array<ArrayBuffer>>();

/** A browser cannot wait for a file in the middle of a read, so a worker does this first. */
export async function loadAssembly(): Promise<void> {
  await Promise.all(NAMES.map(async (name) => modules.set(name, new Uint8Array(await loadAsset(`${name}.wasm`)))));
}

export function readAssembly(name: (typeof NAMES)[number]): Uint8Array<ArrayBuffer> | undefined {
  return modules.get(name);
}
