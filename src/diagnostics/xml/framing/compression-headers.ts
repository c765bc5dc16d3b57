import { zlib } from '#zlib';
import type { Task } from '../../../data/task';
import { formatCount, quoted } from '../../../data/wording';
import { ZLIB } from '../../../formats/bytes/compressors';
import { replace } from '../../../formats/bytes/edits';
import { readByteText } from '../../../formats/bytes/text';
import type { XmlArray } from '../../../formats/xml/arrays';
import { encodeFrame } from '../../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { lengthOf, memorySource, readBytes, type Span } from '../../../platform/byte-source';
import { error, likewise, type Finding } from '../../check';
import { expectedBytes } from '../../sizes/evidence';
import { withShiftedOffsets } from '../dialect';
import { decodeRuns } from './base64-text';

/** The most that is inflated in memory, and the tightest that deflate packs. */
const [LARGEST_ARRAY, HIGHEST_RATIO] = [1 << 28, 1032];
/** So much is inflated even for an array that needs far less. */
const ANY_ARRAY = 1 << 22;
/** A header for one block. With more words there may be more blocks, which one stream would leave out. */
const MOST_WORDS = 4;

interface Stream {
  readonly array: XmlArray;
  readonly span: Span;
  readonly words: number;
  readonly storedBytes: number;
  readonly bytes: Uint8Array;
}

function inflated(stream: Uint8Array, limit: number): Uint8Array | undefined {
  try {
    return zlib.inflate(stream, limit);
  } catch {
    return undefined;
  }
}

/** The whole zlib stream that follows the first few words of an array's room. Its checksum proves it. */
function streamIn({ source, storage }: XmlDocument, array: XmlArray): Stream | undefined {
  const { slot, isAppended, payload } = array;
  if (lengthOf(slot) > LARGEST_ARRAY) return undefined;
  const isLast = isAppended && slot.end === storage.appended!.data.end;
  const tail = isLast ? /\r?\n[ \t]*$/.exec(readByteText(source, Math.max(slot.start, slot.end - 64), slot.end)) : null;
  const span = { start: slot.start, end: slot.end - (tail?.[0].length ?? 0) };
  const text = payload.encoding === 'base64' ? readByteText(source, span.start, span.end) : undefined;
  // A raw stream may end in a byte that looks like part of the line end, and zlib stops at its end anyway.
  const stored = text === undefined ? readBytes(source, slot.start, slot.end) : decodeRuns(text);
  for (let words = 0; stored && words <= MOST_WORDS; words++) {
    const stream = stored.subarray(words * storage.wordBytes);
    // Under a whole header, a stream of another size than the array needs is a matter of sizes.
    const expected = words === MOST_WORDS ? expectedBytes(array) : undefined;
    const useful = Math.max(ANY_ARRAY, HIGHEST_RATIO * (expectedBytes(array) ?? Infinity));
    const bytes = inflated(stream, Math.min(LARGEST_ARRAY, useful, expected ?? HIGHEST_RATIO * stream.length));
    if (bytes && bytes.length === (expected ?? bytes.length))
      return { array, span, words, storedBytes: stream.length - (text === undefined ? slot.end - span.end : 0), bytes };
  }
  return undefined;
}

/** Arrays that were each compressed in one call, under a header that is not the one that VTK needs. */
export function checkCompressionHeaders(document: XmlDocument, arrays: readonly XmlArray[], task: Task): Finding[] {
  if (document.storage.compressor !== ZLIB || arrays.length === 0) return [];
  const streams: Stream[] = [];
  for (const array of arrays) {
    const stream = streamIn(document, array);
    if (!stream) return [];
    streams.push(stream);
  }
  const edits = streams.map(({ array, span, bytes }) => {
    const format = { ...document.storage, isBase64: array.payload.encoding === 'base64' };
    return replace(span, encodeFrame(memorySource(bytes), format, task));
  });
  const [{ array, words, storedBytes, bytes }] = streams;
  const found = ['no header', 'one length for a header'][words] ?? 'a header that does not describe it';
  const header = [1, bytes.length, bytes.length, storedBytes].map((word) => formatCount(word).replaceAll(',', ''));
  const message = `${quoted(array.name)} is one zlib stream with ${found}. VTK needs four integers before it: the number of blocks, the size of a full block, that of the last, and the compressed size, here ${header.join(' ')}.${likewise(arrays)}`;
  const repair = { title: 'Write the compression headers', edits: withShiftedOffsets(document, edits) };
  return [error('length-header', array.declaration, message, { repair })];
}
