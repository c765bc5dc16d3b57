function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

/** Copies between equally long ranges that do not overlap. With shared memory `set` goes a word or a byte at a time. */
export function copyBytes(source: Uint8Array, target: Uint8Array): void {
  if (source.length > 0) asBuffer(target).fill(source);
}

/** Node's search finds no place beyond 2 GiB. */
const LONGEST_SEARCH = 1 << 30;

export function includesByte(bytes: Uint8Array, byte: number): boolean {
  for (let at = 0; at < bytes.length; at += LONGEST_SEARCH)
    if (asBuffer(bytes.subarray(at, at + LONGEST_SEARCH)).includes(byte)) return true;
  return false;
}

export function decodeLatin1(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('latin1');
}
