import type { NumericValues } from '../../../data/value-types';
import { quoted } from '../../../data/wording';
import { replace, type Edit } from '../../../formats/bytes/edits';
import { decodeUtf8, fromByteText, lineEndOf, readByteText, trimSpan } from '../../../formats/bytes/text';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { CONTROL } from '../../../formats/legacy/scan/patterns';
import { headEnd } from '../../../formats/legacy/scan/statement';
import { packValues } from '../../../formats/payloads/packing';
import { TextPayload } from '../../../formats/payloads/text-payload';
import { lengthOf, type ByteSource } from '../../../platform/byte-source';
import { error, likewise, type Finding } from '../../check';
import { expectedValues } from '../../sizes/evidence';
import { isMisfit, usableArrays, type LegacyExamination } from '../evidence';

const SAMPLE_BYTES = 64;
const NUMBERS = /^[-+.,\sa-z]*\d[-+.,\s\w]*$/i;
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
  return odd > sample.length / 8 && !isUtf8;
}

function isPrintable({ statement: { slot } }: LegacyArray, source: ByteSource): boolean {
  return /^[ -~\s]*(\n\0+)?$/.test(readByteText(source, slot.start, Math.min(slot.end, slot.start + 4 * SAMPLE_BYTES)));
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
  const printed = arrays.find(
    (array) =>
      isMisfit(array) &&
      /^b['"][ -~]*\\x/.test(
        readByteText(source, array.statement.slot.start, array.statement.slot.start + SAMPLE_BYTES),
      ),
  );
  if (printed) {
    const message = `${quoted(printed.name)} is the printed form of Python's bytes, b'…'. Open the file with "wb", and write the bytes themselves.`;
    return [error('encoding', printed.declaration, message, { isFinal: true })];
  }
  const texts = arrays.flatMap((array) => {
    const { start, end } = array.statement.slot;
    if (!NUMBERS.test(readByteText(source, start, Math.min(end, start + 4096)))) return [];
    const text = new TextPayload(source, trimSpan(source, array.statement.slot), array.type!);
    const isWhole = text.count(task) === expectedValues(array) && (isMisfit(array) || text.count(task) > 1);
    return isWhole || (isMisfit(array) && lengthOf(text.span) > 4) ? [{ array, text, isWhole }] : [];
  });
  if (texts.length === 0) return [];
  if (arrays.every((array) => isPrintable(array, source)))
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
