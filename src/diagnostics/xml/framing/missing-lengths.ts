import { bytesPerValue } from '../../../data/value-types';
import { plural, quoted } from '../../../data/wording';
import { Base64Source, encodedLength } from '../../../formats/bytes/base64';
import { encodeWords } from '../../../formats/bytes/byte-order';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { PayloadError } from '../../../formats/bytes/payload-error';
import { trimSpan } from '../../../formats/bytes/text';
import type { XmlArray } from '../../../formats/xml/arrays';
import { joinFrame } from '../../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { chunksOf, lengthOf, sliceSource, type Span } from '../../../platform/byte-source';
import { error, likewise, type Finding } from '../../check';
import { expectedBytes } from '../../sizes/evidence';
import { fillsRoomStrictly, framedArrays, inStoredOrder } from './fit';

function isBase64(data: Base64Source): boolean {
  try {
    return Array.from(chunksOf(data), (chunk) => chunk.length).length > 0;
  } catch (thrown) {
    if (thrown instanceof PayloadError) return false;
    throw thrown;
  }
}

/** Where each array lies if none of them has a header, whether or not the offsets allow for one. */
function bareSpans(document: XmlDocument, arrays: readonly XmlArray[], allowance: number): Map<XmlArray, Span> {
  const { source, storage } = document;
  const spans = new Map(arrays.filter(({ isAppended }) => !isAppended).map((array) => [array, array.slot]));
  const appended = inStoredOrder(framedArrays(document).filter(({ isAppended }) => isAppended));
  if (spans.size === arrays.length || appended.some(({ offset }) => offset === undefined)) return spans;
  const { data } = storage.appended!;
  const starts = appended.map(({ offset }, index) => data.start + offset! - index * allowance);
  appended.forEach((array, index) => {
    const room = { start: starts[index], end: starts[index + 1] ?? data.end };
    const isRaw = array.payload.encoding === 'raw';
    const width = isRaw ? bytesPerValue(array.type ?? 'UInt8') : 4;
    const bytes = expectedBytes(array);
    const expected = bytes === undefined || isRaw ? bytes : encodedLength(bytes);
    const end = room.start + (expected ?? width * Math.ceil((trimSpan(source, room).end - room.start) / width));
    const isLast = index === appended.length - 1;
    spans.set(array, isLast && fillsRoomStrictly(document, array, end, data.end) ? { ...room, end } : room);
  });
  return spans;
}

/** Arrays whose room holds their values and no header. The offsets may allow for `allowance` bytes of one. */
export function checkMissingLengths(document: XmlDocument, arrays: readonly XmlArray[], allowance: number): Finding[] {
  const { source, storage } = document;
  if (storage.isCompressed) return [];
  const bare = [...bareSpans(document, arrays, allowance)].map(([array, span]) => {
    const data =
      array.payload.encoding === 'raw'
        ? sliceSource(source, span.start, span.end)
        : new Base64Source(source, span.start, span.end);
    return { array, span, data, expected: expectedBytes(array) };
  });
  const known = bare.filter(({ expected }) => expected !== undefined);
  const matching = known.filter(({ data, expected }) => data.size === expected && expected > 0);
  const lastEnd = bare.reduce((end, { span }) => Math.max(end, span.end), 0);
  const isBare = ({ array, span, data, expected }: (typeof bare)[number]): boolean => {
    if (lengthOf(span) < 0 || span.end > source.size) return false;
    if (data instanceof Base64Source && (lengthOf(span) % 4 > 0 || (data.size > 0 && !isBase64(data)))) return false;
    // The offsets fix the room of every appended array but the last, so only that one can contradict them.
    const isLast = array.isAppended && span.end >= lastEnd;
    return !isLast || data.size === (expected ?? data.size);
  };
  if (matching.length <= known.length / 2 || !bare.every(isBare)) return [];
  const edits = bare.map(({ span, data }) => {
    const header = encodeWords([data.size], storage);
    return data instanceof Base64Source
      ? replace(span, joinFrame(header, data, true, false))
      : insertAt(span.start, header);
  });
  const { array, data } = matching[0];
  const message = `${quoted(array.name)} is stored as its ${plural(data.size, 'byte')} alone, so VTK takes its first value for a length. Write the number of bytes before each array, as an integer of ${storage.wordBytes} bytes.${likewise([array, ...arrays.filter((other) => other !== array)])}`;
  const repair = { title: 'Insert the lengths', edits, absorbs: ['offset'] };
  return [error('length-header', array.declaration, message, { repair })];
}
