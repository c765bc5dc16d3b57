/** The bytes from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A file on disk, in one state. */
export interface FileRecipe {
  readonly kind: 'file';
  readonly path: string;
  readonly size: number;
  readonly mtimeMs: number;
}

/** How another thread can make a source with the same bytes. */
export type Recipe =
  | FileRecipe
  | { readonly kind: 'unchecked'; readonly of: Recipe }
  | ({ readonly kind: 'slice' | 'base64'; readonly of: Recipe } & Span);

/** Ranged, synchronous reads. Callers run in a worker or on the command line, where waiting harms nobody. */
export interface ByteSource {
  readonly size: number;
  readonly recipe?: Recipe;
  /**
   * Fills `target` from `position` on. The range must lie inside the source. Of many small reads, only the last need
   * look whether the file has changed, and the others say `isUnchecked`.
   */
  readInto(target: Uint8Array, position: number, isUnchecked?: boolean): void;
}

export const CHUNK_BYTES = 1 << 20;

export function spanAt(start: number, length = 0): Span {
  return { start, end: start + length };
}

export function lengthOf(span: Span): number {
  return span.end - span.start;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    readInto: (target, position) => target.set(bytes.subarray(position, position + target.length)),
  };
}

export function sliceSource(source: ByteSource, start: number, end: number): ByteSource {
  return {
    size: Math.max(0, Math.min(end, source.size) - start),
    recipe: source.recipe && { kind: 'slice', of: source.recipe, start, end },
    readInto: (target, position, isUnchecked) => source.readInto(target, start + position, isUnchecked),
  };
}

/** The same bytes, for a job that afterwards looks whether the file has changed. */
export function uncheckedSource(source: ByteSource): ByteSource {
  return {
    size: source.size,
    recipe: source.recipe && { kind: 'unchecked', of: source.recipe },
    readInto: (target, position) => source.readInto(target, position, true),
  };
}

/** Reads as much of a range as the source has. */
export function readBytes(source: ByteSource, start = 0, end = source.size): Uint8Array {
  const bytes = new Uint8Array(start < 0 ? 0 : Math.max(0, Math.min(end, source.size) - start));
  if (bytes.length > 0) source.readInto(bytes, start);
  return bytes;
}

export function* chunksOf(source: ByteSource, start = 0, end = source.size): Generator<Uint8Array> {
  for (let at = start; at < Math.min(end, source.size); at += CHUNK_BYTES) {
    yield readBytes(source, at, Math.min(end, at + CHUNK_BYTES));
  }
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The index of the last of the ascending `starts` that is at or below `position`, or else 0. */
export function indexAtOrBelow(starts: ArrayLike<number>, position: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Lays sources end to end. */
export function joinSources(parts: readonly ByteSource[]): ByteSource {
  const starts = [0];
  for (const part of parts) starts.push(starts[starts.length - 1] + part.size);
  return {
    size: starts[parts.length],
    readInto(target, position, isUnchecked): void {
      for (let index = indexAtOrBelow(starts, position), done = 0; done < target.length; index++) {
        const from = position + done - starts[index];
        const length = Math.min(parts[index].size - from, target.length - done);
        if (length > 0) parts[index].readInto(target.subarray(done, done + length), from, isUnchecked);
        done += length;
      }
    },
  };
}
