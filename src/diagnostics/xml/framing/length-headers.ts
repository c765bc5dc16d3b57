import { bytesPerValue } from '../../../data/value-types';
import { formatCount, plural, quoted } from '../../../data/wording';
import { Base64Source, encodeBase64, encodedLength } from '../../../formats/bytes/base64';
import { encodeWords, type WordFormat } from '../../../formats/bytes/byte-order';
import { insertAt, replace, type Edit } from '../../../formats/bytes/edits';
import { trimSpan } from '../../../formats/bytes/text';
import { framingOf, type XmlArray } from '../../../formats/xml/arrays';
import { readFrame, type Frame } from '../../../formats/xml/frames';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import { joinFrame } from '../../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import {
  chunksOf,
  concatenate,
  lengthOf,
  readBytes,
  sliceSource,
  spanAt,
  type Span,
} from '../../../platform/byte-source';
import { error, likewise, type Finding } from '../../check';
import { expectedBytes } from '../../sizes/evidence';
import { PayloadError } from '../../../formats/bytes/payload-error';
import { fillsRoom, inStoredOrder } from './fit';

function writeLength(document: XmlDocument, array: XmlArray, frame: Frame, format: WordFormat): Edit {
  const header = encodeWords([frame.announced], format);
  const { wordBytes } = document.storage;
  if (array.payload.encoding === 'raw') return replace(spanAt(frame.start, wordBytes), header);
  if (frame.isSplit) return replace(spanAt(frame.start, encodedLength(wordBytes)), encodeBase64(header));
  if (format.wordBytes !== wordBytes)
    return replace(frame, joinFrame(header, sliceSource(frame.data, 0, frame.announced), true, false));
  // Only the groups of characters that the header has a part in are encoded again.
  const shared = readBytes(frame.data, 0, Math.min(frame.announced, 3 - (wordBytes % 3)));
  return replace(spanAt(frame.start, encodedLength(wordBytes)), encodeBase64(concatenate([header, shared])));
}

/** `frames` have the true lengths, which the headers do not give. */
export function wrongLengths(document: XmlDocument, frames: ReadonlyMap<XmlArray, Frame>, meaning?: string): Finding[] {
  const { source, storage } = document;
  const writtenIn = (array: XmlArray, { start, end }: Frame): number =>
    readFrame(source, start, end, framingOf(storage, array.isAppended))?.announced ?? 0;
  const wrong = [...frames].filter(([array, frame]) => writtenIn(array, frame) !== frame.announced);
  if (wrong.length === 0) return [];
  const [array, frame] = wrong[0];
  const isTooNarrow = storage.wordBytes === 4 && wrong.some(([, { announced }]) => announced >= 2 ** 32);
  const edits = isTooNarrow
    ? [
        setAttribute(document.root!, 'header_type', 'UInt64'),
        ...[...frames].map(([each, own]) => writeLength(document, each, own, { ...storage, wordBytes: 8 })),
      ]
    : wrong.map(([each, own]) => writeLength(document, each, own, storage));
  const remedy = isTooNarrow ? 'Write 8-byte lengths, under header_type="UInt64"' : 'Write the number of bytes of data';
  const message = `The length before ${quoted(array.name)} is ${formatCount(writtenIn(array, frame))}${meaning ? `, which counts ${meaning}` : ''}, but ${plural(frame.announced, 'byte')} follow. ${remedy}.${likewise(wrong.map(([each]) => each))}`;
  // VTK takes the length for an upper bound only.
  const isHarmless = wrong.every(
    ([each, own]) => writtenIn(each, own) > own.announced && own.start === each.slot.start,
  );
  const repair = { title: 'Correct the lengths', edits, absorbs: isTooNarrow ? ['offset'] : [] };
  return [error('length-header', array.declaration, message, { repair, severity: isHarmless ? 'warning' : 'error' })];
}

/** Arrays whose room holds a header and just the bytes that they need, whatever the header says. */
export function checkOddLengths(document: XmlDocument, arrays: readonly XmlArray[]): Finding[] {
  const { source, storage } = document;
  const frames = new Map<XmlArray, Frame>();
  for (const array of storage.isCompressed ? [] : arrays) {
    const { slot, isAppended } = array;
    const width = bytesPerValue(array.type ?? 'UInt8');
    const meant = (word: number): number => expectedBytes(array) ?? word * width;
    const frame = readFrame(source, slot.start, slot.end, framingOf(storage, isAppended), meant);
    const isWhole = frame && (isAppended ? frame.data.size >= frame.announced : frame.data.size === frame.announced);
    if (isWhole && fillsRoom(source, frame.end, slot.end, isAppended)) frames.set(array, frame);
  }
  // A wrong offset can leave one array the right room by chance, but not all that are in doubt.
  const appended = arrays.filter(({ isAppended }) => isAppended);
  if (appended.some((array) => !frames.has(array))) for (const array of appended) frames.delete(array);
  const countsValues = [...frames].every(
    ([array, { announced }]) => array.frame!.announced * bytesPerValue(array.type ?? 'UInt8') === announced,
  );
  return wrongLengths(document, frames, countsValues ? 'values' : undefined);
}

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
  const { source } = document;
  const spans = new Map<XmlArray, Span>();
  inStoredOrder(arrays.filter(({ isAppended }) => isAppended)).forEach((array, index) => {
    const start = array.slot.start - index * allowance;
    const isLast = array.slot.end >= document.storage.appended!.data.end;
    const room = isLast
      ? { start, end: document.storage.appended!.data.end }
      : spanAt(start, lengthOf(array.slot) - allowance);
    const width = array.payload.encoding === 'raw' ? bytesPerValue(array.type ?? 'UInt8') : 4;
    const expected = expectedBytes(array);
    const guessed =
      expected === undefined
        ? width * Math.ceil((trimSpan(source, room).end - start) / width)
        : array.payload.encoding === 'raw'
          ? expected
          : encodedLength(expected);
    spans.set(array, isLast && fillsRoom(source, start + guessed, room.end, true) ? spanAt(start, guessed) : room);
  });
  for (const array of arrays) if (!array.isAppended) spans.set(array, array.slot);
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
  if (
    matching.length <= known.length / 2 ||
    bare.some(({ data }) => data instanceof Base64Source && data.size > 0 && !isBase64(data))
  )
    return [];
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
