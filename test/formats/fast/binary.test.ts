import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { UNWATCHED } from '../../../src/data/task';
import { bytesOf, bytesPerValue, narrowIds, viewOf } from '../../../src/data/value-types';
import { Base64Source } from '../../../src/formats/bytes/base64';
import { swapBytes } from '../../../src/formats/bytes/byte-order';
import { LZ4, ZLIB, type Compressor } from '../../../src/formats/bytes/compressors';
import { decodeBinary } from '../../../src/formats/fast/binary';
import { areKnownBelow } from '../../../src/formats/fast/highest-ids';
import { toCellTypes } from '../../../src/formats/read-cells';
import { concatenate, memorySource, readBytes } from '../../../src/platform/byte-source';
import { FileChanged } from '../../../src/platform/file-changed';
import { FileSource } from '../../../src/platform/node/file-source';
import { Scratch } from '../../support/scratch';
import { damaged, forDraws, mixedBytes, oneOf, type Draw } from './random';

function packed(blocks: Uint8Array[], { routine }: Compressor, fullSize: number, decodedSize: number) {
  const starts = new Float64Array(blocks.length + 1);
  blocks.forEach((block, i) => (starts[i + 1] = starts[i] + block.length));
  return { source: memorySource(concatenate(blocks)), packing: { routine: routine!, fullSize, decodedSize, starts } };
}

function decodeFast(codec: Compressor, block: Uint8Array, count: number): Uint8Array | undefined {
  const stored = { ...packed([block], codec, count, count), type: 'UInt8', isLittleEndian: true } as const;
  return decodeBinary(stored, { first: 0, count }, UNWATCHED) as Uint8Array | undefined;
}

function assertSame(actual: Uint8Array | undefined, expected: Uint8Array): void {
  assert.ok(actual, 'declined');
  assert.equal(Buffer.compare(actual, expected), 0);
}

function zlibBlock(draw: Draw): [Uint8Array, Uint8Array] {
  const bytes = mixedBytes(draw, 1 + draw(2 << draw(16)));
  const options = { level: draw(10), strategy: draw(5), memLevel: 1 + draw(9), windowBits: 9 + draw(7) };
  return [deflateSync(bytes, options), bytes];
}

function lz4Block(draw: Draw): [Uint8Array, Uint8Array] {
  const [block, bytes]: number[][] = [[], []];
  const extend = (length: number): void => {
    for (let left = length - 15; left >= 0; left -= 255) block.push(Math.min(255, left));
  };
  const longest = oneOf(draw, [5, 11]);
  for (let left = draw(1 << draw(10)); left >= 0; left--) {
    const [literals, match] = [draw(1 << draw(longest)) + (bytes.length ? 0 : 1), draw(1 << draw(longest))];
    block.push((Math.min(15, literals) << 4) | (left && Math.min(15, match)));
    extend(literals);
    for (let i = 0; i < literals; i++) block.push((bytes[bytes.length] = draw(256)));
    if (left === 0) break;
    const distance = 1 + draw(Math.min(bytes.length, 2 << draw(15)));
    block.push(distance & 255, distance >> 8);
    extend(match);
    for (let i = 0; i < match + 4; i++) bytes.push(bytes[bytes.length - distance]);
  }
  return [new Uint8Array(block), new Uint8Array(bytes)];
}

for (const [codec, generate] of [
  [ZLIB, zlibBlock],
  [LZ4, lz4Block],
] as const) {
  test(`${codec.name}: a sound block is decoded, and a damaged one only as the plain decoder does`, () =>
    forDraws(150, async (draw) => {
      const [block, bytes] = generate(draw);
      assertSame(decodeFast(codec, block, bytes.length), bytes);
      assert.equal(decodeFast(codec, block, bytes.length + 1), undefined);
      if (bytes.length > 1) assert.equal(decodeFast(codec, block, 1 + draw(bytes.length - 1)), undefined);
      for (let round = 0; round < 12; round++) {
        const broken = damaged(draw, block);
        const fast = decodeFast(codec, broken, bytes.length);
        if (fast) assertSame(fast, await codec.decode(broken, bytes.length));
      }
    }));
}

test('an LZ4 block that ends within the length of a match is declined', () => {
  assert.equal(decodeFast(LZ4, Uint8Array.of(0x1f, 7, 1, 0, 255), 1 + 4 + 15 + 255), undefined);
});

test('any range of values is read, swapped and narrowed, across blocks and parts', () => {
  const words = Int32Array.from({ length: 150_000 }, (_, i) => (i % 1999 === 0 ? -i : i % 2 ? 0 : i % 700));
  return forDraws(60, (draw) => {
    const type = oneOf(draw, ['Int16', 'Int32', 'Int64', 'UInt64'] as const);
    const [width, isLittleEndian] = [bytesPerValue(type), draw(2) === 0];
    const values = viewOf(type, words.buffer.slice(0, 8 + 8 * draw(words.length / 2)));
    const bytes = swapBytes(bytesOf(values).slice(), isLittleEndian ? 1 : width);
    const size = oneOf(draw, [1000, 32768, 400_000]);
    const blocks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
      LZ4.encode(bytes.subarray(i * size, (i + 1) * size)),
    );
    const place = draw(2) ? packed(blocks, LZ4, size, bytes.length) : { source: memorySource(bytes) };
    const stored = { ...place, type, isLittleEndian };
    const first = draw(values.length);
    const count = 1 + draw(Math.min(values.length - first, 2 << draw(18)));
    const wanted = values.subarray(first, first + count);
    assertSame(bytesOf(decodeBinary(stored, { first, count }, UNWATCHED)!), bytesOf(wanted));
    if (width < 4) return;
    const lead = draw(2);
    const expected = new Int32Array(lead + count);
    narrowIds(wanted, expected, lead);
    const ids = decodeBinary(stored, { first, count, lead, narrowing: 'Int32' }, UNWATCHED) as Int32Array;
    assertSame(bytesOf(ids), bytesOf(expected));
    const highest = expected.reduce((most, id) => Math.max(most, id));
    assert.equal(areKnownBelow(ids, highest), false);
    assert.equal(areKnownBelow(ids, 2 ** 40), !expected.some((id) => id < 0));
    const types = decodeBinary(stored, { first, count, lead, narrowing: 'UInt8' }, UNWATCHED) as Uint8Array;
    assertSame(types, toCellTypes(expected));
  });
});

test('a file that is written to between the parts of an array is refused', () => {
  const count = 1 << 20;
  const path = new Scratch({ values: new Uint8Array(count) }).path('values');
  const source = new FileSource(path);
  const task = { report: (_: string, share: number) => void (share > 0.5 && utimesSync(path, 1, 1)) };
  const read = () => decodeBinary({ source, type: 'UInt8', isLittleEndian: true }, { first: 0, count }, task);
  assert.throws(read, FileChanged);
  source.close();
});

test('any range of base64 is decoded, and any other character in it is refused', () => {
  const all = Buffer.from(Uint8Array.from({ length: 500_000 }, (_, i) => Math.imul(i, i) >> 7));
  let stray = 0;
  return forDraws(256, (draw) => {
    const bytes = all.subarray(0, 600 + draw(stray % 16 ? 2000 : all.length));
    const text = Buffer.from(bytes.toString('base64'));
    const [start, end] = [draw(100), bytes.length - draw(3)];
    const read = (): Uint8Array => readBytes(new Base64Source(memorySource(text), 0, text.length), start, end);
    assertSame(read(), bytes.subarray(start, end));
    const byte = stray++ % 256;
    text[140 + draw(text.length - 150)] = byte;
    if (!/[A-Za-z0-9+/]/.test(String.fromCharCode(byte))) assert.throws(read, /a character that is not base64/);
  });
});
