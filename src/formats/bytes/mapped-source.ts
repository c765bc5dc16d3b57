import { CHUNK_BYTES, joinSources, readBytes, type ByteSource, type Span } from '../../platform/byte-source';

/** How many bytes of a full chunk can be dealt with apart from what follows. */
export type ChunkCut = (chunk: Uint8Array) => number;

/** Reads a span in chunks that end where `cut` allows, each with its position. */
export function* cutChunks(source: ByteSource, span: Span, cut?: ChunkCut): Generator<[Uint8Array, number]> {
  const end = Math.min(span.end, source.size);
  for (let at = span.start; at < end;) {
    const read = readBytes(source, at, Math.min(end, at + CHUNK_BYTES));
    const chunk = at + read.length < end && cut ? read.subarray(0, cut(read) || read.length) : read;
    yield [chunk, at];
    at += chunk.length;
  }
}

/**
 * A span as `transform` rewrites it, chunk by chunk. Only one chunk is held at a time, so a repair can rewrite more
 * than fits in memory. `transform` must give the same result whenever it is called.
 */
export function mappedSource(
  source: ByteSource,
  span: Span,
  transform: (chunk: Uint8Array, position: number) => Uint8Array,
  cut?: ChunkCut,
): ByteSource {
  const parts: ByteSource[] = [];
  let held: { start: number; bytes: Uint8Array } | undefined;
  for (const [chunk, start] of cutChunks(source, span, cut)) {
    const end = start + chunk.length;
    held = { start, bytes: transform(chunk, start) };
    parts.push({
      size: held.bytes.length,
      readInto(target, position) {
        if (held?.start !== start) held = { start, bytes: transform(readBytes(source, start, end), start) };
        target.set(held.bytes.subarray(position, position + target.length));
      },
    });
  }
  return joinSources(parts);
}
