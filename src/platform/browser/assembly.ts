/** A browser cannot wait for a file here, so it uses the plain decoders. */
export function readAssembly(): Uint8Array<ArrayBuffer> | undefined {
  return undefined;
}
