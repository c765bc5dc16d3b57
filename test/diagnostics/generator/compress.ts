import { crc32, deflateSync } from 'node:zlib';
import type { Method } from './draft';

export function word(value: number, bytes = 4, isBig = false): Buffer {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  return isBig ? buffer.subarray(0, bytes).reverse() : buffer.subarray(0, bytes);
}

/** A greedy LZ4 block. As the format demands, no match comes near the end. */
export function lz4(bytes: Buffer): Buffer {
  const out: number[] = [];
  const extend = (length: number) => {
    for (let left = length - 15; left >= 0; left -= 255) out.push(Math.min(255, left));
  };
  const sequence = (literals: Buffer, match: number) => {
    out.push((Math.min(15, literals.length) << 4) | Math.min(15, match));
    extend(literals.length);
    for (const byte of literals) out.push(byte);
  };
  const seen = new Map<number, number>();
  let pending = 0;
  for (let at = 0; at + 12 < bytes.length; at++) {
    const earlier = seen.get(bytes.readInt32LE(at));
    seen.set(bytes.readInt32LE(at), at);
    if (earlier === undefined || at < pending) continue;
    let length = 4;
    while (at + length + 5 < bytes.length && bytes[earlier + length] === bytes[at + length]) length++;
    sequence(bytes.subarray(pending, at), length - 4);
    out.push(...word(at - earlier, 2));
    extend(length - 4);
    pending = at + length;
  }
  sequence(bytes.subarray(pending), 0);
  return Buffer.from(out);
}

/** An .xz stream with one stored chunk, so of at most 64 KiB, and no check of its data. */
function xz(bytes: Buffer): Buffer {
  const summed = (...parts: number[]) => [...parts, ...word(crc32(Buffer.from(parts)))];
  const aligned = (parts: number[]) => [...parts, ...Buffer.alloc(-parts.length & 3)];
  const septets = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...septets(value >> 7)]);
  const block = [...summed(2, 0, 0x21, 1, 16, 0, 0, 0), 1, ...word(bytes.length - 1, 2, true), ...bytes, 0];
  const index = summed(...aligned([0, 1, ...septets(block.length), ...septets(bytes.length)]));
  const footer = Buffer.from([...word(index.length / 4 - 1), 0, 0]);
  const start = [...Buffer.from('\xfd7zXZ\0', 'latin1'), ...summed(0, 0)];
  return Buffer.from([...start, ...aligned(block), ...index, ...word(crc32(footer)), ...footer, ...Buffer.from('YZ')]);
}

export const COMPRESS: Record<Method, (block: Buffer) => Buffer> = {
  ZLib: (block) => deflateSync(block),
  LZ4: lz4,
  LZMA: xz,
};
