import { replace } from '../../../formats/bytes/edits';
import { mappedSource } from '../../../formats/bytes/mapped-source';
import { fromByteText, readByteText, toByteText } from '../../../formats/bytes/text';
import { KEYWORDS } from '../../../formats/legacy/vocabulary';
import { spanAt, type ByteSource } from '../../../platform/byte-source';
import { error, type Finding } from '../../check';
import type { LegacyExamination } from '../evidence';

const FALSE_LINE_ENDS = [
  {
    text: '\r',
    pattern: '\\r',
    cause: 'end with a carriage return alone, as on the classic Mac OS',
    remedy: 'End them with a line feed',
  },
  {
    text: '\\n',
    pattern: '\\\\n',
    cause: 'end with a backslash and an n, not with a line feed',
    remedy: "Fortran has no escapes: write new_line('a')",
  },
];

type FalseLineEnd = (typeof FALSE_LINE_ENDS)[number];

const WORDS = ['# vtk', 'BINARY', ...KEYWORDS, 'INFORMATION', 'COMPONENT_NAMES'];
const KEYWORD = [...WORDS, ...WORDS.map((word) => word.toLowerCase())].join('|');
/** What follows the name of an array in a FIELD. */
const FIELD_SIZES = ' {1,40}\\d{1,20} {1,40}\\d{1,20} {1,40}[a-z]{3}';
const LONGEST_HEADING = 256;

/** Binary values hold the same bytes by chance, so only those beside a heading count. */
function endsOfHeadings({ text, pattern: end }: FalseLineEnd): RegExp {
  const words = `(?:(?!${end})[ -~]){0,${LONGEST_HEADING}}`;
  // VTK takes a carriage return after values for white space, and it may be their last byte.
  const next = text === '\r' ? 'BINARY|binary' : `${KEYWORD}|${words}${FIELD_SIZES}`;
  return new RegExp(
    `${end}(?:(?<=(?:${KEYWORD}|${FIELD_SIZES})${words}${end})|(?=(?:${end}| ){0,40}(?:${next})))`,
    'g',
  );
}

function withLineFeeds(source: ByteSource, found: FalseLineEnd): ByteSource {
  const { text, pattern } = found;
  const isBinary = new RegExp(`${pattern} *BINARY *${pattern}`, 'i').test(readByteText(source, 0, 1024));
  const ends = isBinary ? endsOfHeadings(found) : text;
  const mend = (chunk: Uint8Array, position: number): Uint8Array => {
    const mended = toByteText(chunk).replaceAll(ends, '\n');
    const hasLastEnd = text !== '\r' && position + chunk.length === source.size && mended.endsWith(text);
    return fromByteText(hasLastEnd ? `${mended.slice(0, -text.length)}\n` : mended);
  };
  const betweenHeadings = (chunk: Uint8Array): number =>
    1 + chunk.findLastIndex((byte) => byte > 0x7e || (byte < 0x20 && byte !== 0x0d));
  const betweenEnds = (chunk: Uint8Array): number => chunk.length - Number(chunk[chunk.length - 1] === 0x5c);
  return mappedSource(source, spanAt(0, source.size), mend, isBinary ? betweenHeadings : betweenEnds);
}

/** VTK takes such a file for one long line. */
export function checkLineEnds({ document: { source } }: LegacyExamination): Finding[] {
  const firstLine = /^[^\n]*/.exec(readByteText(source, 0, 1024))![0].trimEnd();
  // The line may run on into binary values, so the first to occur is the one.
  const found = FALSE_LINE_ENDS.filter(({ text }) => firstLine.split(text).length > 2)
    .sort((a, b) => firstLine.indexOf(a.text) - firstLine.indexOf(b.text))
    .at(0);
  if (!found) return [];
  const edits = [replace(spanAt(0, source.size), withLineFeeds(source, found))];
  const repair = { title: 'End the lines with line feeds', edits };
  const message = `The lines ${found.cause}, so VTK sees only one. ${found.remedy}.`;
  return [error('text-encoding', spanAt(0, firstLine.indexOf(found.text)), message, { repair })];
}
