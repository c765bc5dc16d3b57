import { concatenate } from '../../platform/byte-source';

const LONG = 15;
const SHORTEST_MATCH = 4;

/** Decodes a bare LZ4 block into `output` from `start` on, and returns where it ends. */
export function decodeLz4Block(block: Uint8Array, output: Uint8Array, start = 0): number {
  let from = 0;
  let to = start;
  while (from < block.length) {
    const token = block[from++];
    let literals = token >> 4;
    if (literals === LONG) {
      do literals += block[from];
      while (block[from++] === 255);
    }
    if (!(from + literals <= block.length && to + literals <= output.length)) throw new Error('a run is too long');
    if (literals > 32) output.set(block.subarray(from, from + literals), to);
    else for (let i = 0; i < literals; i++) output[to + i] = block[from + i];
    from += literals;
    to += literals;
    if (from === block.length) break;

    const distance = block[from] | (block[from + 1] << 8);
    from += 2;
    let length = token & LONG;
    if (length === LONG) {
      do length += block[from];
      while (block[from++] === 255);
    }
    const end = to + length + SHORTEST_MATCH;
    if (distance === 0 || distance > to || !(end <= output.length)) throw new Error('a match is out of range');
    for (; to < end; to++) output[to] = output[to - distance];
  }
  return to;
}

/** Decodes the frame that the `lz4` tool and Python's `lz4.frame` write. Checksums are passed over. */
export function decodeLz4Frame(frame: Uint8Array, output: Uint8Array): number {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const flags = frame[4];
  let [from, to] = [7 + (flags & 8 ? 8 : 0) + (flags & 1 ? 4 : 0), 0];
  for (let word = view.getInt32(from, true); word !== 0; word = view.getInt32(from, true)) {
    const block = frame.subarray(from + 4, from + 4 + (word & 0x7fffffff));
    if (word < 0) output.set(block, to);
    to = word < 0 ? to + block.length : decodeLz4Block(block, output, to);
    from += 4 + block.length + (flags & 16 ? 4 : 0);
  }
  return to;
}

/** A valid block that does not compress: one run of literals. */
export function storeAsLz4(bytes: Uint8Array): Uint8Array {
  const extra = bytes.length - LONG;
  if (extra < 0) return concatenate([Uint8Array.of(bytes.length << 4), bytes]);
  const length = new Uint8Array(Math.floor(extra / 255)).fill(255);
  return concatenate([Uint8Array.of(LONG << 4), length, Uint8Array.of(extra % 255), bytes]);
}
