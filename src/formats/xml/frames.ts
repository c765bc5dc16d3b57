import { readBytes, sliceSource, type ByteSource } from '../../platform/byte-source';
import { Base64Source, encodedLength, PADDING } from '../bytes/base64';
import { readWords, type WordFormat } from '../bytes/byte-order';
import { PayloadError } from '../bytes/payload-error';

/** How a file wraps the bytes of its binary arrays. */
export interface Framing extends WordFormat {
  readonly isCompressed: boolean;
  readonly isBase64: boolean;
}

export interface Blocks {
  /** The decoded size of every block but the last. */
  readonly fullSize: number;
  /** Where each block starts in the frame's data, and last where they end. */
  readonly starts: readonly number[];
}

/** A length header with the bytes that it describes. */
export interface Frame {
  readonly start: number;
  /** Where the header says that the frame ends. This may lie beyond the file. */
  readonly end: number;
  /** The decoded size that the header gives. */
  readonly announced: number;
  /** What follows the header, as far as the limit, out of base64 but still compressed. */
  readonly data: ByteSource;
  readonly blocks?: Blocks;
  /** In base64, whether the header is a run of its own. */
  readonly isSplit: boolean;
}

/** Turns the word in a plain header into a number of bytes. */
export type LengthMeaning = (word: number) => number;

/** No compressor packs tighter than this, so a header that says so is wrong. */
const HIGHEST_RATIO = 20_000;
const LARGEST_OVERHEAD = 256;

/** How many bytes should follow its header, once they are out of base64. */
export function storedBytesOf({ blocks, announced }: Frame): number {
  return blocks?.starts.at(-1) ?? announced;
}

function streamAt(source: ByteSource, start: number, limit: number, { isBase64 }: Framing): ByteSource {
  return isBase64 ? new Base64Source(source, start, limit) : sliceSource(source, start, limit);
}

function storedLength(bytes: number, { isBase64 }: Framing): number {
  return isBase64 ? encodedLength(bytes) : bytes;
}

function plainFrame(
  source: ByteSource,
  start: number,
  limit: number,
  framing: Framing,
  toBytes: LengthMeaning,
): Frame | undefined {
  const { wordBytes, isBase64 } = framing;
  const stream = streamAt(source, start, limit, framing);
  const [word] = readWords(stream, 0, 1, framing);
  if (word === undefined) return undefined;
  const announced = toBytes(word);
  if (!Number.isInteger(announced)) return undefined;
  const afterHeader = start + storedLength(wordBytes, framing);
  // Padding further on may follow a first byte of data.
  const afterDigits = start + Math.ceil((4 * wordBytes) / 3);
  const isSplit = isBase64 && readBytes(source, afterDigits, afterDigits + 1)[0] === PADDING;
  if (isSplit) {
    const data = streamAt(source, afterHeader, limit, framing);
    return { start, end: afterHeader + encodedLength(announced), announced, data, isSplit };
  }
  const end = start + storedLength(wordBytes + announced, framing);
  return { start, end, announced, data: sliceSource(stream, wordBytes, stream.size), isSplit };
}

function compressedFrame(source: ByteSource, start: number, limit: number, framing: Framing): Frame | undefined {
  const stream = streamAt(source, start, limit, framing);
  const [count, fullSize, lastSize] = readWords(stream, 0, 3, framing);
  const headerBytes = (3 + count) * framing.wordBytes;
  if (lastSize === undefined || headerBytes > stream.size || (count > 0 && fullSize === 0)) return undefined;
  const starts = [0];
  // Read in parts, so that a count that is nonsense costs little.
  while (starts.length <= count) {
    const first = starts.length - 1;
    for (const stored of readWords(stream, (3 + first) * framing.wordBytes, Math.min(4096, count - first), framing)) {
      const size = starts.length === count ? lastSize || fullSize : fullSize;
      if (stored === 0 || size > stored * HIGHEST_RATIO || stored > 2 * size + LARGEST_OVERHEAD) return undefined;
      starts.push(starts[starts.length - 1] + stored);
    }
  }
  const afterHeader = start + storedLength(headerBytes, framing);
  return {
    start,
    end: afterHeader + storedLength(starts[count], framing),
    announced: count === 0 ? 0 : (count - 1) * fullSize + (lastSize || fullSize),
    data: streamAt(source, afterHeader, limit, framing),
    blocks: { fullSize, starts },
    isSplit: framing.isBase64,
  };
}

/** The frame at `start`, or nothing if no header can be read there. */
export function readFrame(
  source: ByteSource,
  start: number,
  limit: number,
  framing: Framing,
  toBytes: LengthMeaning = (word) => word,
): Frame | undefined {
  try {
    return framing.isCompressed
      ? compressedFrame(source, start, limit, framing)
      : plainFrame(source, start, limit, framing, toBytes);
  } catch (error) {
    if (error instanceof PayloadError) return undefined;
    throw error;
  }
}
