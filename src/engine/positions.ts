import { CARRIAGE_RETURN, decodeText, LINE_FEED } from '../formats/bytes/text';
import { chunksOf, readBytes, type ByteSource, type Span } from '../platform/byte-source';

/** Counted from 0, in UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** The bytes of a byte-order mark at the start, which an editor does not show. */
export function markLength(source: ByteSource): number {
  return readBytes(source, 0, 3).join() === BYTE_ORDER_MARK.join() ? 3 : 0;
}

/** The position of each of some offsets, found in one pass that goes no farther than the last. */
export function positionsOf(source: ByteSource, offsets: Iterable<number>): Map<number, Position> {
  const wanted = [...new Set(offsets)].sort((a, b) => a - b);
  const positions = new Map<number, Position>();
  let at = markLength(source);
  let [line, character, previous, following] = [0, 0, 0, 0];
  for (const offset of wanted) {
    for (const chunk of chunksOf(source, at, offset)) {
      for (let i = 0; i < chunk.length; i++) {
        const byte = chunk[i];
        if (byte === CARRIAGE_RETURN || byte === LINE_FEED) {
          if (byte === CARRIAGE_RETURN || previous !== CARRIAGE_RETURN) line++;
          character = 0;
        } else if (following > 0 && byte >> 6 === 2) {
          following--;
        } else {
          following = byte < 0xc0 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
          character += following === 3 ? 2 : 1;
        }
        previous = byte;
      }
    }
    at = Math.max(at, offset);
    positions.set(offset, { line, character });
  }
  return positions;
}

/** A function that gives the range of any of `spans`. */
export function rangesOf(source: ByteSource, spans: readonly Span[]): (span: Span) => Range {
  const positions = positionsOf(
    source,
    spans.flatMap(({ start, end }) => [start, end]),
  );
  return ({ start, end }) => ({ start: positions.get(start)!, end: positions.get(end)! });
}

/** The part of a span's first line around its start, and where in that text the span lies. */
export function excerptAt(
  source: ByteSource,
  { start, end }: Span,
  reach = 100,
): { before: string; marked: string; after: string } {
  const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;
  const left = readBytes(source, Math.max(0, start - reach), start);
  const read = readBytes(source, start, start + 2 * reach);
  const right = read.some(isLineEnd) ? read.subarray(0, read.findIndex(isLineEnd)) : read;
  const [before, marked, after] = [
    left.subarray(left.findLastIndex(isLineEnd) + 1),
    right.subarray(0, end - start),
    right.subarray(end - start),
  ].map(decodeText);
  return { before, marked, after };
}
