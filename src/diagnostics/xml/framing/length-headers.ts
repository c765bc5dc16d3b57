import { bytesPerValue } from '../../../data/value-types';
import { formatCount, plural, quoted } from '../../../data/wording';
import { encodeBase64, encodedLength } from '../../../formats/bytes/base64';
import { encodeWords, type WordFormat } from '../../../formats/bytes/byte-order';
import { replace, type Edit } from '../../../formats/bytes/edits';
import { framingOf, type XmlArray } from '../../../formats/xml/arrays';
import { readFrame, type Frame } from '../../../formats/xml/frames';
import { setAttribute } from '../../../formats/xml/markup/markup-edits';
import { joinFrame } from '../../../formats/xml/write/encode-frame';
import type { XmlDocument } from '../../../formats/xml/xml-document';
import { concatenate, readBytes, sliceSource, spanAt } from '../../../platform/byte-source';
import { error, likewise, type Finding } from '../../check';
import { expectedBytes } from '../../sizes/evidence';
import { fillsRoomStrictly } from './fit';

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
    if (isWhole && fillsRoomStrictly(document, array, frame.end, slot.end)) frames.set(array, frame);
  }
  // A wrong offset can leave one array the right room by chance, but not all that are in doubt.
  const appended = arrays.filter(({ isAppended }) => isAppended);
  if (appended.some((array) => !frames.has(array))) for (const array of appended) frames.delete(array);
  const countsValues = [...frames].every(
    ([array, { announced }]) => array.frame!.announced * bytesPerValue(array.type ?? 'UInt8') === announced,
  );
  return wrongLengths(document, frames, countsValues ? 'values' : undefined);
}
