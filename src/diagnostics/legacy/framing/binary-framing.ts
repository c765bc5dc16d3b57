import { bytesPerValue } from '../../../data/value-types';
import { plural, quoted } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { readByteText, skipSpace } from '../../../formats/bytes/text';
import { TextWindow } from '../../../formats/bytes/text-window';
import type { LegacyArray } from '../../../formats/legacy/arrays';
import { BinaryBodies } from '../../../formats/legacy/scan/binary-body';
import { headEnd } from '../../../formats/legacy/scan/statement';
import { typeNameOf } from '../../../formats/legacy/vocabulary';
import { lengthOf, spanAt, type ByteSource } from '../../../platform/byte-source';
import { error, likewise, merge, type Finding } from '../../check';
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

function asOne(found: readonly { array: LegacyArray; finding: Finding }[]): Finding[] {
  const findings = found.map(({ finding }) => finding);
  return found.length > 0 ? [merge(findings, likewise(found.map(({ array }) => array)))] : [];
}

export function checkTextMode(examination: LegacyExamination): Finding[] {
  const { source, header } = examination.document;
  const arrays = binaryArrays(examination);
  if (!arrays.some(isMisfit) || !/^[ \t]*\r+\n/.test(readByteText(source, header.end, header.end + 80))) return [];
  const undone = arrays.flatMap((array) => {
    const before = beforeTextMode(source, array.statement.slot);
    return before ? [{ array, before }] : [];
  });
  // The type may be wrong as well, which doubles or halves the size.
  const proof = undone.find(({ array, before }) =>
    [1, 2, 0.5].some((factor) => {
      const bytes = factor * (expectedBytes(array) ?? NaN);
      return (
        bytes !== lengthOf(array.statement.body) && before.size <= bytes + 2 && closesAt(before, bytes, before.size)
      );
    }),
  );
  if (!proof) return [];
  // The line end after the values is not part of them.
  const added = undone.reduce((sum, { array, before }) => {
    const { slot } = array.statement;
    return sum + lengthOf(slot) - before.size - Number(before.size > (expectedBytes(array) ?? 0));
  }, 0);
  const edits = undone.map(({ array, before }) => replace(array.statement.slot, before));
  const repair = { title: 'Remove the added bytes', edits };
  return [error('text-mode', proof.array.declaration, textModeMessage(added), { repair })];
}

/** Lines of text went to the file one way, and the values through sequential unformatted output. */
export function checkValueRecords(examination: LegacyExamination): Finding[] {
  const { source } = examination.document;
  return asOne(
    binaryArrays(examination)
      .filter(isMisfit)
      .flatMap((array) => {
        const { slot } = array.statement;
        const records = findRecords(source, slot.start, (position) => closesAt(source, position, slot.end));
        if (!records) return [];
        const message = `${quoted(array.name)} is ${plural(records.contents.length, 'Fortran record')}: each WRITE put a length of ${records.format.wordBytes} bytes before and after its data. ${STREAM_REMEDY}`;
        const repair = { title: 'Remove the record markers', edits: withoutMarkers(records) };
        return [{ array, finding: error('record-markers', array.declaration, message, { repair }) }];
      }),
  );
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
      if (!bytes || !isMisfit(array) || /^[ -~\t]*$/.test(rest)) return [];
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
