export function copyBytes(source: Uint8Array, target: Uint8Array): void {
  target.set(source);
}

export function includesByte(bytes: Uint8Array, byte: number): boolean {
  return bytes.includes(byte);
}
