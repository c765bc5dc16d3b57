import { formatCount, plural, quoted } from '../../data/wording';
import { attributeSpan, countOf } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { error, mergeAlike, type Finding } from '../check';
import type { XmlExamination } from './dialect';

/** A number of rows that every column contradicts in the same way. */
export async function checkRowCounts({ document, blamed, task }: XmlExamination): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { element, arrays } of document.kind?.kind === 'table' ? document.pieces : []) {
    if (arrays.some((array) => blamed.has(array))) continue;
    const held = new Set<number>();
    // Packed bits do not show how many they are.
    for (const { payload, components, type } of arrays) {
      if (type !== 'Bit' || payload.encoding === 'ascii') held.add((await payload.count(task)) / components);
    }
    const [[rows = 0], stated] = [held, countOf(element, 'NumberOfRows')];
    const isAgreed = held.size <= 1 && Number.isInteger(rows);
    if (stated !== undefined && (!isAgreed || held.size === 0 || rows === stated)) continue;
    const written = element.attributes.get('NumberOfRows');
    const cause =
      written === undefined
        ? 'The piece has no NumberOfRows'
        : `NumberOfRows is ${stated === undefined ? quoted(written) : formatCount(stated)}`;
    const repair = { title: `Set NumberOfRows="${rows}"`, edits: [setAttribute(element, 'NumberOfRows', rows)] };
    const span = attributeSpan(element, 'NumberOfRows');
    findings.push(
      isAgreed
        ? error('count', span, `${cause}, but its columns hold ${plural(rows, 'row')}. ${repair.title}.`, { repair })
        : error('count', span, `${cause}. Write the number of rows.`, { blames: arrays }),
    );
  }
  return mergeAlike(findings);
}
