/** Whether bytes could be lines of text. A few may lie beyond ASCII. */
export function isPlainText(bytes: Uint8Array): boolean {
  let high = 0;
  for (const byte of bytes) {
    if (byte >= 127) high++;
    else if (byte < 32 && (byte < 9 || byte > 13) && byte !== 27) return false;
  }
  return high <= bytes.length / 10;
}
