/** The first of the words from `at` on that is not `word`, or else the end. */
function skipEqual(words: Int32Array, at: number, word: number): number {
  while (at < words.length && words[at] === word) at++;
  return at;
}

/** The cell types that occur. Most come in long runs, which are passed four cells at a time. */
export function typesAmong(types: Uint8Array): Set<number> {
  const seen = new Uint8Array(256);
  const isAligned = types.byteOffset % 4 === 0;
  const words = isAligned
    ? new Int32Array(types.buffer, types.byteOffset, Math.floor(types.length / 4))
    : new Int32Array();
  for (let at = 0; at < words.length; at = skipEqual(words, at + 1, words[at]))
    for (let cell = 4 * at; cell < 4 * at + 4; cell++) seen[types[cell]] = 1;
  for (let cell = 4 * words.length; cell < types.length; cell++) seen[types[cell]] = 1;
  const found = new Set<number>();
  for (let type = seen.indexOf(1); type >= 0; type = seen.indexOf(1, type + 1)) found.add(type);
  return found;
}
