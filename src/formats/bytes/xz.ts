import { concatenate } from '../../platform/byte-source';

const XZ_MAGIC = Uint8Array.of(0xfd, 0x37, 0x7a, 0x58, 0x5a, 0);

const LARGEST_STORED_CHUNK = 1 << 16;

/** Its WebAssembly is costly to load, and few files need it. */
let library: Promise<Pick<typeof import('xz-decompress'), 'XzReadableStream'>> | undefined;

/** Throws if the stream is damaged, or holds more than `limit` bytes. */
export async function decodeXz(stream: Uint8Array, limit: number): Promise<Uint8Array> {
  library ??= import('xz-decompress').then((module) => module.default ?? module);
  const { XzReadableStream } = await library;
  let isSent = false;
  const input = new ReadableStream<Uint8Array>(
    {
      pull(controller): void {
        if (isSent) controller.close();
        else controller.enqueue(stream);
        isSent = true;
      },
    },
    { highWaterMark: 0 },
  );
  const reader = new XzReadableStream(input).getReader();
  const parts: Uint8Array[] = [];
  for (let length = 0, part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    if ((length += part.value.length) <= limit) continue;
    await reader.cancel();
    throw new Error('the stream holds more than it should');
  }
  return concatenate(parts);
}

function littleEndian(value: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(value).buffer);
}

function crc32(bytes: Uint8Array): Uint8Array {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return littleEndian(~crc);
}

function variableLength(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...variableLength(Math.floor(value / 128))];
}

function padded(bytes: Uint8Array): Uint8Array {
  return concatenate([bytes, new Uint8Array(-bytes.length & 3)]);
}

function withChecksum(bytes: Uint8Array): Uint8Array {
  return concatenate([bytes, crc32(bytes)]);
}

/** A valid .xz stream that does not compress: LZMA2 chunks of stored bytes. */
export function storeAsXz(bytes: Uint8Array): Uint8Array {
  const crc32Flags = Uint8Array.of(0, 1);
  const parts = [withChecksum(Uint8Array.of(2, 0, 0x21, 1, 8, 0, 0, 0))];
  for (let at = 0; at < bytes.length; at += LARGEST_STORED_CHUNK) {
    const chunk = bytes.subarray(at, at + LARGEST_STORED_CHUNK);
    parts.push(Uint8Array.of(at === 0 ? 1 : 2, (chunk.length - 1) >> 8, chunk.length - 1), chunk);
  }
  const block = concatenate([...parts, Uint8Array.of(0)]);
  const sizes = [...variableLength(block.length + 4), ...variableLength(bytes.length)];
  const index = withChecksum(padded(Uint8Array.of(0, 1, ...sizes)));
  const footer = concatenate([littleEndian(index.length / 4 - 1), crc32Flags]);
  const start = [XZ_MAGIC, withChecksum(crc32Flags)];
  return concatenate([...start, padded(block), crc32(bytes), index, crc32(footer), footer, Uint8Array.of(0x59, 0x5a)]);
}
