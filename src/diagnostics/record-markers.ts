import { plural } from '../data/wording';
import { readWords, WORD_FORMATS, type WordFormat } from '../formats/bytes/byte-order';
import { insertAt, replace, type Edit } from '../formats/bytes/edits';
import { readByteText } from '../formats/bytes/text';
import type { FileDocument } from '../formats/document';
import { spanAt, type ByteSource, type Span } from '../platform/byte-source';
import { error, MOVED_OFFSETS, type Examination, type Finding } from './check';

export interface Records {
  readonly format: WordFormat;
  /** What each record holds, between its markers. */
  readonly contents: readonly Span[];
}

export const STREAM_REMEDY = `Open the file with access='stream', which writes no markers.`;

/** The Fortran records that follow one another from `start` until `isEnd`, if that is what the bytes are. */
export function findRecords(
  source: ByteSource,
  start: number,
  isEnd: (position: number) => boolean,
): Records | undefined {
  for (const format of WORD_FORMATS) {
    const { wordBytes } = format;
    const contents: Span[] = [];
    let at = start;
    // A run of zeros would pass for any number of empty records.
    for (let empty = 0; empty < 8;) {
      const [length] = readWords(source, at, 1, format);
      if (length === undefined || readWords(source, at + wordBytes + length, 1, format)[0] !== length) break;
      contents.push(spanAt(at + wordBytes, length));
      at += length + 2 * wordBytes;
      empty = length === 0 ? empty + 1 : 0;
    }
    if (contents.some((content) => content.end > content.start) && isEnd(at)) return { format, contents };
  }
  return undefined;
}

export function withoutMarkers({ format, contents }: Records): Edit[] {
  return contents.flatMap(({ start, end }) => [
    replace(spanAt(start - format.wordBytes, format.wordBytes)),
    replace(spanAt(end, format.wordBytes)),
  ]);
}

/** A VTK file that was written with sequential unformatted output from its first byte. */
export function checkWholeFileRecords({ document: { source } }: Examination<FileDocument>): Finding[] {
  if (!/^.{0,7}\0.{0,4}(<\?xml|<!--|<VTKFile|# vtk)/is.test(readByteText(source, 0, 32))) return [];
  const records = findRecords(source, 0, () => true);
  if (!records) return [];
  // If the file is cut short, its last record has only the first marker.
  const rest = spanAt(records.contents.at(-1)!.end + records.format.wordBytes, records.format.wordBytes);
  const opened = { start: rest.start, end: Math.min(rest.end, source.size) };
  const unpaired = readByteText(source, opened.start, opened.end).includes('\0') ? [replace(opened)] : [];
  // Records of legacy text that were meant as lines need their line ends.
  const isLegacyLine = (span: Span): boolean =>
    /^(# vtk|[A-Z_]{5,})[ -~]*$/.test(readByteText(source, span.start, Math.min(span.end, span.start + 300)));
  const lines = isLegacyLine(records.contents[0])
    ? records.contents.filter((span, index) => index === 1 || isLegacyLine(span))
    : [];
  const edits = [...withoutMarkers(records), ...unpaired, ...lines.map(({ end }) => insertAt(end, '\n'))];
  const message = `The file is made of ${plural(records.contents.length, 'Fortran record')}: each WRITE put a length of ${records.format.wordBytes} bytes before and after its data. ${STREAM_REMEDY}`;
  const repair = { title: 'Remove the record markers', edits, absorbs: [MOVED_OFFSETS] };
  return [error('record-markers', spanAt(0, records.format.wordBytes), message, { repair })];
}
