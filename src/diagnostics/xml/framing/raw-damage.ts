import { plural } from '../../../data/wording';
import { readWords, WORD_FORMATS } from '../../../formats/bytes/byte-order';
import { PatchedSource, replace, type Edit } from '../../../formats/bytes/edits';
import { readByteText, skipSpace } from '../../../formats/bytes/text';
import { endsData } from '../../../formats/xml/appended';
import { XmlDocument } from '../../../formats/xml/xml-document';
import { lengthOf, spanAt } from '../../../platform/byte-source';
import { error, MOVED_OFFSETS, type Finding } from '../../check';
import { findRecords, STREAM_REMEDY, withoutMarkers } from '../../record-markers';
import { beforeTextMode, textModeMessage } from '../../text-mode';
import { framedArrays, isEnough, isExact } from './fit';
import { Prover } from './theories';

/** Whether the arrays add up after the edits, as they are declared or under some theory. */
function addsUp({ source }: XmlDocument, edits: readonly Edit[]): boolean {
  const edited = new XmlDocument(new PatchedSource(source, edits));
  return (
    framedArrays(edited).every((array) => isExact(array, edited.source)) || new Prover(edited).find() !== undefined
  );
}

export function checkTextMode(document: XmlDocument): Finding[] {
  const { source, storage } = document;
  if (!storage.appended) return [];
  const { data, element } = storage.appended;
  // The line end before the closing tag is not data, and keeps its form.
  const tail = readByteText(source, Math.max(data.start, data.end - 64), data.end);
  const span = { start: data.start, end: data.end - (/\r\n[ \t]*$/.exec(tail)?.[0].length ?? 0) };
  const before = beforeTextMode(source, span);
  const edits = before ? [replace(span, before)] : [];
  if (!before || !addsUp(document, edits)) return [];
  const repair = { title: 'Remove the added bytes', edits, absorbs: [MOVED_OFFSETS] };
  return [error('text-mode', element.nest.tag.span, textModeMessage(lengthOf(span) - before.size), { repair })];
}

/** Appended data that was written with sequential unformatted output. */
export function checkRecords(document: XmlDocument): Finding[] {
  const { source, storage } = document;
  const { data } = storage.appended ?? {};
  // A line end after "_" is a fault of its own.
  const starts = data ? [0, 1, 2].filter((gap) => skipSpace(source, data.start) >= data.start + gap) : [];
  const records = starts
    .map((gap) => findRecords(source, data!.start + gap, (position) => endsData(source, position)))
    .find((found) => found);
  if (!records) return [];
  const { format, contents } = records;
  // VTK reads the file if the offsets step over the markers. The last marker of a record can pass for a length too.
  const heads = new Set(contents.flatMap(({ start }) => [start, start - format.wordBytes]));
  const appended = framedArrays(document).filter(({ isAppended }) => isAppended);
  if (appended.every((array) => heads.has(array.slot.start) && isEnough(array))) return [];
  const hasOwnLengths =
    contents.length !== framedArrays(document).length ||
    storage.isCompressed ||
    WORD_FORMATS.some((words) =>
      contents.every(
        (content) => readWords(source, content.start, 1, words)[0] === lengthOf(content) - words.wordBytes,
      ),
    );
  const trailing = contents.map(({ end }) => replace(spanAt(end, format.wordBytes)));
  // Where a record holds the values alone, its first marker serves as their length.
  const options = hasOwnLengths ? [withoutMarkers(records), trailing] : [trailing, withoutMarkers(records)];
  const edits = options.find((option) => addsUp(document, option));
  if (!edits) return [];
  const message = `The appended data is made of ${plural(contents.length, 'Fortran record')}: each WRITE put a length of ${format.wordBytes} bytes before and after its data. ${STREAM_REMEDY}`;
  return [
    error('record-markers', storage.appended!.element.nest.tag.span, message, {
      repair: { title: 'Remove the record markers', edits, absorbs: [MOVED_OFFSETS] },
    }),
  ];
}
