import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateRawSync, deflateSync, gzipSync, inflateSync } from 'node:zlib';
import { zlib as inBrowser } from '../../src/platform/browser/zlib';
import { zlib as inNode } from '../../src/platform/node/zlib';

const BYTES = Uint8Array.from({ length: 100_000 }, (_, i) => (i * i) % 251);

for (const [name, zlib] of Object.entries({ browser: inBrowser, node: inNode })) {
  test(`the ${name} build inflates each wrapper, and deflates what zlib reads`, () => {
    const streams = [
      ['zlib', deflateSync],
      ['gzip', gzipSync],
      ['none', deflateRawSync],
    ] as const;
    for (const [wrapper, pack] of streams)
      assert.deepEqual(Uint8Array.from(zlib.inflate(pack(BYTES), BYTES.length, wrapper)), BYTES);
    assert.deepEqual(Uint8Array.from(inflateSync(zlib.deflate(BYTES))), BYTES);
  });

  test(`the ${name} build refuses a stream that is cut, damaged or larger than announced`, () => {
    const stream = deflateSync(BYTES);
    assert.throws(() => zlib.inflate(stream.subarray(0, stream.length >> 1), BYTES.length));
    assert.throws(() => zlib.inflate(stream.with(0, 0), BYTES.length));
    assert.throws(() => zlib.inflate(stream, BYTES.length - 1));
  });
}
