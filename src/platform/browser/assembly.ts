import { loadAsset } from './scope';

let assembly: Uint8Array<ArrayBuffer> | undefined;

/** A browser cannot wait for a file in the middle of a read, so a worker does this first. */
export async function loadAssembly(): Promise<void> {
  assembly = new Uint8Array(await loadAsset('decoders.wasm'));
}

export function readAssembly(): Uint8Array<ArrayBuffer> | undefined {
  return assembly;
}
