export function copyBytes(source: Uint8Array, target: Uint8Array): void {
  target.set(source);
}

export function includesByte(bytes: Uint8Array, byte: number): boolean {
  return bytes.includes(byte);
}

/** A `TextDecoder` takes that name for Windows-1252. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}
