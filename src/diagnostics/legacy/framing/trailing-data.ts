import type { Task } from '../../../data/task';
import { plural } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import { cutChunks } from '../../../formats/bytes/mapped-source';
import { isSpace, readByteText, skipSpace } from '../../../formats/bytes/text';
import type { LegacyDocument } from '../../../formats/legacy/legacy-document';
import { LIKE_SIGNATURE } from '../../../formats/legacy/scan/header';
import { isOneOf, type Statement } from '../../../formats/legacy/scan/statement';
import { SECTION_KEYWORDS } from '../../../formats/legacy/vocabulary';
import { afterLastSpace } from '../../../formats/payloads/text-payload';
import { CHUNK_BYTES, lengthOf, readBytes, type ByteSource, type Span } from '../../../platform/byte-source';
import { error, type Finding } from '../../check';
import { expectedBytes, expectedValues } from '../../sizes/evidence';
import { arrayOf, cellTotal, type LegacyExamination } from '../evidence';

const END_OF_TEXT = 0x1a;
const REPLACE = `Empty the file when you open it: "w" in C and Python, status='replace' in Fortran.`;

function cutFrom(source: ByteSource, start: number, cause: string): Finding[] {
  const message = `${plural(source.size - start, 'byte follows', 'bytes follow')} the end of the data: ${cause}`;
  const repair = { title: 'Cut them off', edits: [replace({ start, end: source.size })] };
  return [error('trailing-data', { start, end: Math.min(source.size, start + 20) }, message, { repair })];
}

function endOfWords(source: ByteSource, span: Span, words: number): number {
  let left = words;
  for (const [chunk, position] of cutChunks(source, span, afterLastSpace)) {
    for (let i = 0; i < chunk.length; i++)
      if (!isSpace(chunk[i]) && (i + 1 === chunk.length || isSpace(chunk[i + 1])) && --left === 0)
        return position + i + 1;
  }
  return span.end;
}

/** Where the zero bytes, or the end-of-file mark of DOS, start that a file ends with. */
function startOfPadding(source: ByteSource): number {
  let start = source.size;
  for (let end = source.size, step = 256; end > 0; end -= step, step = CHUNK_BYTES) {
    const from = Math.max(0, end - step);
    const bytes = readBytes(source, from, end);
    for (let i = bytes.length - 1; i >= 0; i--) {
      if (bytes[i] === 0 || bytes[i] === END_OF_TEXT) start = from + i;
      else if (!isSpace(bytes[i])) return start;
    }
  }
  return start;
}

/** Where the line ends that closes an array's declared values, if more follows in its slot. */
async function declaredEnd(
  document: LegacyDocument,
  statement: Statement,
  isSure: boolean,
  task: Task,
): Promise<number | undefined> {
  const { source, header } = document;
  const array = arrayOf(document, statement);
  const needed = array?.type && array.type !== 'String' && expectedValues(array);
  if (!array || !needed) return undefined;
  const held = await array.payload.count(task);
  const isExplained =
    !isSure &&
    [array.tuples!, document.points, cellTotal(document)].some(
      (tuples) => tuples > 1 && held % tuples === 0 && held / tuples <= 9,
    );
  if (held <= needed) return undefined;
  const end = header.isBinary
    ? statement.slot.start + expectedBytes(array)!
    : endOfWords(source, statement.body, needed);
  const lineEnd = /^[ \t]*\r?\n/.exec(readByteText(source, end, end + 256))?.[0];
  if (!lineEnd || (isExplained && held % needed === 0)) return undefined;
  return skipSpace(source, end) < statement.slot.end ? end + lineEnd.length : undefined;
}

/** The first of the statements at the end that are mere text, or that all repeat earlier ones. */
function startOfRepeats(statements: readonly Statement[]): number {
  const keyOf = ({ keyword, fields }: Statement): string => `${keyword} ${fields.name?.text}`;
  const firsts = new Map(statements.map((each, index): [string, number] => [keyOf(each), index]).reverse());
  return 1 + statements.findLastIndex((each, index) => each.keyword !== 'UNKNOWN' && firsts.get(keyOf(each)) === index);
}

export async function checkTrailingData({ document, task }: LegacyExamination): Promise<Finding[]> {
  const { source, statements, header } = document;
  const data = statements.findIndex(({ hasValues, keyword }) => hasValues || keyword === 'DIMENSIONS');
  const second = statements.find(
    ({ keyword, span }, index) =>
      data >= 0 &&
      index > data &&
      (keyword === 'DATASET' ||
        (keyword === 'UNKNOWN' && LIKE_SIGNATURE.test(readByteText(source, span.start, span.end)))),
  );
  if (second && (second.keyword === 'UNKNOWN' || statements[0].keyword === 'DATASET'))
    return cutFrom(
      source,
      second.span.start,
      `a second dataset, but a legacy file holds one. Write a file for each time step. ${REPLACE}`,
    );

  const padding = header.isBinary ? source.size : startOfPadding(source);
  if (padding < source.size)
    return cutFrom(
      source,
      padding,
      'zero bytes or an end-of-file mark, which VTK takes for a keyword. Write only the text.',
    );

  const repeats = startOfRepeats(statements);
  const [last, later] = [statements[repeats - 1], statements.slice(repeats)];
  if (!last) return [];
  const hasRepeats = later.some((each) => each.hasValues || isOneOf(each, SECTION_KEYWORDS));
  // In text, a few numbers more are as likely to be an array that is too long.
  const within = header.isBinary || hasRepeats ? await declaredEnd(document, last, hasRepeats, task) : undefined;
  const isFragment =
    later[0]?.keyword === 'UNKNOWN' && lengthOf(later[0].body) > 0 && !/^[#!]/.test(later[0].first.text) && hasRepeats;
  const start = within ?? (isFragment ? later[0].span.start : undefined);
  return start === undefined ? [] : cutFrom(source, start, `the rest of an older, longer file, it seems. ${REPLACE}`);
}
