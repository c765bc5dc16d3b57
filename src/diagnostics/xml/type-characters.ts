import { FIXED_SIZE } from '../../data/cells/cell-types';
import { plural } from '../../data/wording';
import { replace } from '../../formats/bytes/edits';
import { readByteText } from '../../formats/bytes/text';
import { readIds } from '../../formats/payloads/payload';
import { cellArray } from '../../formats/xml/pieces';
import { endsFit } from '../cells/cell-faults';
import { error, mergeAlike, type Finding } from '../check';
import { soundSections } from './cell-lists';
import type { XmlExamination } from './dialect';

/** More white space than this in an element is no mere indent. */
const LONGEST_INDENT = 8;

/** C++ streams print a uint8_t as a character, and several cell types are white space. */
export async function checkTypeCharacters(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const findings: Finding[] = [];
  for (const { section, offsets } of soundSections(examination, 0)) {
    const array = cellArray(section, 'types');
    const { tag, close } = array?.element.nest ?? {};
    if (
      array?.payload.encoding !== 'ascii' ||
      !tag ||
      !close ||
      close.span.start - tag.span.end > 64 * (await offsets.payload.count(task)) + 256
    )
      continue;
    const span = { start: tag.span.end, end: close.span.start };
    if (/\d/.test(readByteText(document.source, span.start, Math.min(span.end, span.start + 256)))) continue;
    const text = readByteText(document.source, span.start, span.end);
    const inner = text.replace(/^\r?\n|\r?\n *$/g, '');
    const readings = [
      inner.replaceAll(' ', ''),
      text.replace(/^\n|\n *$| /g, ''),
      text.replaceAll(' ', ''),
      text.replace(/ |\r?\n/g, ''),
      inner.replaceAll(' ', '').replace(/(.)\r?\n/gs, '$1'),
    ];
    const ends = await readIds(offsets.payload, task);
    const known = readings
      .map((reading) => Uint8Array.from(reading, (character) => character.charCodeAt(0)))
      .filter((reading) => reading.length > 0 && reading.every((type) => FIXED_SIZE[type] >= 0));
    // The offsets may be wrong as well.
    const isEvident = /[^ \t\r\n]/.test(text) || known[0]?.length > LONGEST_INDENT;
    const types =
      known.find((reading) => reading.length === ends.length && endsFit(ends, ends[ends.length - 1], reading)) ??
      (isEvident ? known.find((reading) => [ends.length, section.cells].includes(reading.length)) : undefined);
    if (!types) continue;
    const message = `"types" holds ${plural(types.length, 'character')} where numbers belong: a C++ stream prints a uint8_t as a character. Cast each type to int.`;
    findings.push(
      error('number-spelling', array.declaration, message, {
        repair: { title: 'Write the types as numbers', edits: [replace(span, `\n${types.join(' ')}\n`)] },
      }),
    );
  }
  return mergeAlike(findings);
}
