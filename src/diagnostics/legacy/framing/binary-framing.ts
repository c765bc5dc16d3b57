import { bytesPerValue } from '../../../data/value-types';
import { plural, quoted } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { readByteText, skipSpace } from '../../../formats/bytes/text';
import { TextWindow } from '../../../formats/bytes/text-window';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { BinaryBodies } from '../../../formats/legacy/scan/binary-body';
import { headEnd } from '../../../formats/legacy/scan/statement';
import { typeNameOf } from '../../../formats/legacy/vocabulary';
import { lengthOf, sliceSource, spanAt, type ByteSource } from '../../../platform/byte-source';
import { error, mergeForArrays, type ArrayFinding, type Finding } from '../../check';
import { findRecords, STREAM_REMEDY, withoutMarkers } from '../../record-markers';
import { expectedBytes } from '../../sizes/evidence';
import { beforeTextMode, textModeMessage } from '../../text-mode';
import { isMisfit, usableArrays, type LegacyExamination } from '../evidence';
import { restOfLine } from '../lines';

function binaryArrays(examination: LegacyExamination): LegacyArray[] {
  return examination.document.header.isBinary ? usableArrays(examination) : [];
}

/** Whether nothing but white space lies from `position` to `end`. */
function closesAt(source: ByteSource, position: number, end: number): boolean {
  return position <= end && skipSpace(source, position, end) === end;
}

function asOne(found: readonly ArrayFinding[]): Finding[] {
  return found.length > 0 ? [mergeForArrays(found)] : [];
}

/** The line ends that fill a slot after `bytes` of values; nothing if anything else is there. */
function lineEndsAfter(slot: ByteSource, bytes: number, pattern: RegExp): string | undefined {
  const tail = bytes <= slot.size && slot.size - bytes < 64 ? readByteText(slot, bytes, slot.size) : undefined;
  return tail !== undefined && pattern.test(tail) ? tail : undefined;
}

export function checkTextMode(examination: LegacyExamination): Finding[] {
  const { source, header } = examination.document;
  if (!/^[ \t]*\r+\n/.test(readByteText(source, header.end, header.end + 80))) return [];
  const fits = (array: LegacyArray, bytes: number): boolean => {
    const { start, end } = array.statement.slot;
    return lineEndsAfter(sliceSource(source, start, end), bytes, /^(\r\n)*[ \t]*$/) !== undefined;
  };
  const undo = (array: LegacyArray): { array: LegacyArray; before: ByteSource; added: number; isProof: boolean }[] => {
    const bytes = expectedBytes(array) ?? NaN;
    const before = beforeTextMode(source, array.statement.slot);
    if (!before) return [];
    // The type may be wrong as well, which doubles or halves the size.
    const size = [bytes, 2 * bytes, bytes / 2].find((each) => lineEndsAfter(before, each, /^\n* *$/) !== undefined);
    const lineEnds = size === undefined ? 1 : readByteText(before, size, before.size).replaceAll(' ', '').length;
    const added = lengthOf(array.statement.slot) - before.size - lineEnds;
    // Under a count that is a little too large, the line ends pass for values.
    const swallowed =
      size === undefined ? 0 : /\n*$/.exec(readByteText(before, Math.max(0, size - 8), size))![0].length;
    const isProof = size !== undefined && !fits(array, size) && added > swallowed;
    return added > 0 ? [{ array, before, added, isProof }] : [];
  };
  const arrays = binaryArrays(examination);
  const proof = arrays
    .filter((array) => !fits(array, expectedBytes(array) ?? NaN))
    .flatMap(undo)
    .find(({ isProof }) => isProof);
  if (!proof || !beforeTextMode(source, { start: header.end, end: source.size })) return [];
  const undone = arrays.flatMap(undo);
  const message = textModeMessage(undone.reduce((sum, { added }) => sum + added, 0));
  const edits = undone.map(({ array, before }) => replace(array.statement.slot, before));
  return [error('text-mode', proof.array.declaration, message, { repair: { title: 'Remove the added bytes', edits } })];
}

/** Lines of text went to the file one way, and the values through sequential unformatted output. */
export function checkValueRecords(examination: LegacyExamination): Finding[] {
  const { source } = examination.document;
  const arrays = binaryArrays(examination);
  if (!arrays.some(isMisfit)) return [];
  const found = arrays.flatMap((array) => {
    const { slot } = array.statement;
    const records = findRecords(source, slot.start, (position) => closesAt(source, position, slot.end));
    if (!records) return [];
    const message = `${quoted(array.name)} is ${plural(records.contents.length, 'Fortran record')}: each WRITE put a length of ${records.format.wordBytes} bytes before and after its data. ${STREAM_REMEDY}`;
    const repair = { title: 'Remove the record markers', edits: withoutMarkers(records), absorbs: ['record-markers'] };
    const bytes = records.contents.reduce((sum, record) => sum + lengthOf(record), 0);
    const isProof =
      isMisfit(array) &&
      ((records.contents.length === 1 && bytes > 16) ||
        bytes === expectedBytes(array) ||
        (bytes > 64 && [2, 0.5].includes(bytes / expectedBytes(array)!)));
    return [{ array, isProof, finding: error('record-markers', array.declaration, message, { repair }) }];
  });
  return found.some(({ isProof }) => isProof) ? asOne(found) : [];
}

/** VTK passes over the rest of the heading's line, values and all. */
export function checkMissingLineEnd(examination: LegacyExamination): Finding[] {
  const { source } = examination.document;
  return asOne(
    binaryArrays(examination).flatMap((array) => {
      const { table, fields } = array.statement;
      const last = table?.name ?? fields.type;
      const known = table ? /^default/.exec(last?.text ?? '')?.[0] : last && typeNameOf(last.text);
      const end = last && known ? last.start + known.length : headEnd(array.statement);
      const [bytes, rest] = [expectedBytes(array), restOfLine(source, end)];
      // The scanner finds the values by itself if no line end comes among the first of them.
      const isOnLine = array.statement.slot.start === headEnd(array.statement);
      if (!bytes || !(isMisfit(array) || isOnLine) || /^[ -~\t]*$/.test(rest)) return [];
      const bodies = new BinaryBodies(new TextWindow(source));
      const start = (rest.startsWith(' ') ? [end, end + 1] : [end]).findLast(
        (at) => lengthOf(bodies.measure(at, bytes, bytesPerValue(array.type!)).body) === bytes,
      );
      if (start === undefined) return [];
      const message = `The bytes of ${quoted(array.name)} start on the line that declares it, and VTK passes over the rest of that line. Write a line feed before them.`;
      const repair = { title: 'End the line', edits: [insertAt(start, '\n')] };
      return [
        { array, finding: error('appended-start', { start: array.declaration.start, end }, message, { repair }) },
      ];
    }),
  );
}

/** VTK reads the values from right after the heading's line end. */
export function checkLeadingSpace(examination: LegacyExamination): Finding[] {
  const { source } = examination.document;
  const found = binaryArrays(examination).flatMap((array) => {
    const { slot } = array.statement;
    const bytes = expectedBytes(array);
    const lead = /^(?:[ \t]*\r?\n)*[ \t]*/.exec(readByteText(source, slot.start, slot.start + 16))![0];
    const lengths = Array.from(lead, (_, i) => i + 1).filter((length) => lead[length - 1] !== '\r');
    const shift = bytes
      ? lengths.findLast(
          (length) => length <= lengthOf(slot) - bytes && closesAt(source, slot.start + length + bytes, slot.end),
        )
      : undefined;
    if (!shift) return [];
    const what = lead.slice(0, shift).includes('\n') ? 'An empty line' : 'A blank';
    const message = `${what} stands before the bytes of ${quoted(array.name)}, so VTK reads its values shifted by ${plural(shift, 'byte')}. Write exactly one line feed after the line that declares it.`;
    const repair = { title: 'Remove the white space', edits: [replace(spanAt(slot.start, shift))] };
    return [{ array, finding: error('appended-start', array.declaration, message, { repair }) }];
  });
  // Values may start and end with bytes that look like white space, so one array must be sure.
  return found.some(({ array }) => isMisfit(array)) ? asOne(found) : [];
}
