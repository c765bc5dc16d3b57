import type { NumericValues } from '../../../data/value-types';
import { quoted } from '../../../data/wording';
import { readWords } from '../../../formats/bytes/byte-order';
import { replace, type Edit } from '../../../formats/bytes/edits';
import { decodeUtf8, fromByteText, lineEndOf, readByteText, trimSpan } from '../../../formats/bytes/text';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { CONTROL } from '../../../formats/legacy/scan/patterns';
import { headEnd } from '../../../formats/legacy/scan/statement';
import { packValues } from '../../../formats/payloads/packing';
import { TextPayload } from '../../../formats/payloads/text-payload';
import { lengthOf, spanAt, type ByteSource } from '../../../platform/byte-source';
import { error, likewise, mergeAlike, type Finding } from '../../check';
import { WORD_FORMATS } from '../../record-markers';
import { expectedValues } from '../../sizes/evidence';
import { isMisfit, usableArrays, type LegacyExamination } from '../evidence';
import { restOfLine } from '../lines';

const SAMPLE_BYTES = 64;
const NUMBERS = /^[-+.,\sa-z]*\d[-+.,\s\w]*$/i;
/** A byte 20 before a raw count is a blank, or else the first byte of the count. */
const RAW_COUNTS = WORD_FORMATS.flatMap((format) => [' *', ' *?'].map((blanks) => ({ format, blanks })));
const CONVERT = 'Write the values in binary';

function looksBinary(array: LegacyArray, source: ByteSource): boolean {
  const end = headEnd(array.statement);
  const length = Math.min(SAMPLE_BYTES, 4 * (expectedValues(array) ?? SAMPLE_BYTES));
  const sample = readByteText(source, end, end + length + 1).replace(/^[ \t\r]*\n/, '');
  // Numbers may be padded with zero bytes, and a C++ stream prints cell types as characters.
  if (/^\s*[-+.\d][-+.\s\w\0\x1a]*$/.test(sample)) return false; // eslint-disable-line no-control-regex
  if (array.statement.keyword === 'CELL_TYPES') return sample.includes('\0');
  const odd = sample.replace(/[ -~\t-\r]/g, '').length;
  const isUtf8 = !CONTROL.test(sample) && decodeUtf8(fromByteText(sample.replace(/[\x80-\xff]+$/, ''))) !== undefined;
  return odd > sample.length / 4 && !isUtf8;
}

/** The third line says one thing, and the values are the other. */
export function checkEncoding(examination: LegacyExamination): Finding[] {
  const { document, task } = examination;
  const { source, header } = document;
  const arrays = usableArrays(examination).filter(({ type, tuples }) => type !== 'String' && tuples !== 0);
  const declare = (word: string, cause: string): Finding[] => {
    const repair = { title: `Declare ${word}`, edits: [replace(header.encoding!, word)], absorbs: [CONVERT] };
    return [error('encoding', header.encoding!, `${cause}. ${repair.title}.`, { repair })];
  };
  if (!header.encoding) return [];
  if (!header.isBinary) {
    const binary = arrays.find((array) => looksBinary(array, source));
    return binary ? declare('BINARY', `The file is declared ASCII, but ${quoted(binary.name)} is raw bytes`) : [];
  }
  const texts = arrays.flatMap((array) => {
    const { start, end } = array.statement.slot;
    if (!NUMBERS.test(readByteText(source, start, Math.min(end, start + 4096)))) return [];
    const text = new TextPayload(source, trimSpan(source, array.statement.slot), array.type!);
    const isWhole = text.count(task) === expectedValues(array) && (isMisfit(array) || text.count(task) > 1);
    return isWhole || (isMisfit(array) && lengthOf(text.span) > 4) ? [{ array, text, isWhole }] : [];
  });
  if (texts.length === 0) return [];
  if (
    arrays.every(
      (array) =>
        texts.some((each) => each.array === array) ||
        (/^[ -~\s]*$/.test(restOfLine(source, array.statement.slot.start)) && lengthOf(array.statement.slot) < 8),
    )
  )
    return declare('ASCII', 'The file is declared BINARY, but its values are text');
  const whole = texts.filter(({ isWhole, text }) => isWhole && !text.oddities(task).bad);
  if (whole.length === 0) return [];
  const edits = whole.map(({ array, text }): Edit => {
    const bytes = packValues(text.read(0, Infinity, task) as NumericValues, array.type!, false);
    return replace(array.statement.slot, bytes, lineEndOf(source));
  });
  const mixed = whole.map(({ array }) => array);
  const message = `${quoted(mixed[0].name)} is text, but in a BINARY file every array is raw bytes. ${CONVERT}.${likewise(mixed)}`;
  return [error('encoding', mixed[0].declaration, message, { repair: { title: CONVERT, edits } })];
}

/** An unformatted WRITE puts a count out as the bytes of an integer. */
export function checkRawCounts({ document: { source, statements } }: LegacyExamination): Finding[] {
  const findings = statements.flatMap(({ keyword, first, isSound }): Finding[] => {
    const counts = keyword === 'DIMENSIONS' ? 3 : /^(CELLS|VERT|LINES|POLYG|TRIA)/.test(keyword) ? 2 : 1;
    if (isSound || !/^(POINT|CELL|DIM|._COORD|VERT|LINES|POLYG|TRIA)/.test(keyword)) return [];
    const start = first.start + keyword.length;
    const text = readByteText(source, start, start + 64);
    const readings = RAW_COUNTS.flatMap(({ format, blanks }) => {
      const word = `(${blanks})([^]{${format.wordBytes}})`;
      const found = new RegExp(`^${word.repeat(counts)}(?= *(?:\\r?\\n|[a-zA-Z]{3}))`).exec(text);
      if (!found?.[0].includes('\0')) return [];
      let at = start;
      const values = Array.from({ length: counts }, (_, i) => {
        at += found[2 * i + 1].length + format.wordBytes;
        return readWords(source, at - format.wordBytes, 1, format)[0];
      });
      return values.every((value) => value <= source.size) ? [{ values, span: spanAt(start, found[0].length) }] : [];
    });
    const best = readings.sort((a, b) => Math.max(...a.values) - Math.max(...b.values)).at(0);
    if (!best) return [];
    const digits = best.values.join(' ');
    const isTouching = /^[a-z]/i.test(text.slice(lengthOf(best.span)));
    const repair = {
      title: 'Write the counts as digits',
      edits: [replace(best.span, ` ${digits}${isTouching ? ' ' : ''}`)],
    };
    const message = `${keyword} gives ${digits} as raw bytes, but a keyword's line is text even in a BINARY file. Format the line into a string, and write that.`;
    return [error('encoding', spanAt(first.start, keyword.length), message, { repair })];
  });
  return mergeAlike(findings);
}
