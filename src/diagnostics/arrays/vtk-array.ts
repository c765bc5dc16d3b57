import { formatCount, plural, quoted } from '../../data/wording';
import { countOf } from '../../formats/arrays/element-types';
import { readByteText } from '../../formats/bytes/text';
import { TextPayload } from '../../formats/payloads/text-payload';
import { sizesOf, type ArrayPart, type VtkArrayDocument } from '../../formats/vtk-array/vtk-array-document';
import { spanAt } from '../../platform/byte-source';
import { error, warning, type Check, type Examination, type Finding } from '../check';
import { checkCoordinates } from './coordinates';

function checkPart(
  { section, array }: ArrayPart,
  { document: { source }, task }: Examination<VtkArrayDocument>,
): Finding[] {
  const { count, held, sizesLine, isSparse } = section;
  const [name, details, places] = [quoted(array.name), { blames: [array] }, countOf(sizesOf(section))];
  if (!isSparse && count !== places) {
    const message = `${name} declares ${plural(count, 'value')}, but its sizes ${sizesOf(section).join(' × ')} make ${formatCount(places)}. An end is one more than the last index.`;
    return [error('count', sizesLine, message, { isFinal: true })];
  }
  if (held < count) {
    const message = `${name} declares ${plural(count, 'value')}, but the file ends after ${formatCount(held)}. It was cut short, or the number is wrong.`;
    return [error('truncated', sizesLine, message, details)];
  }
  if (!(array.payload instanceof TextPayload)) return [];
  const bad = array.payload.oddities(task).bad?.first;
  if (bad) {
    const text = quoted(readByteText(source, bad.start, Math.min(bad.end, bad.start + 80)));
    return [error('number-spelling', bad, `${text} in ${name} is not a number of its type.`, details)];
  }
  const [numbers, needed] = [array.payload.count(task), count * array.components];
  const line = isSparse ? `${plural(section.axes.length, 'coordinate')} and a value` : 'one value';
  const message = `The ${plural(count, 'line')} of ${name} hold ${plural(numbers, 'number')}, not ${formatCount(needed)}. Each line needs ${line}.`;
  return numbers === needed ? [] : [error('array-length', sizesLine, message, details)];
}

function checkSections(examination: Examination<VtkArrayDocument>): Finding[] {
  const { scan, parts, source } = examination.document;
  const findings = parts.flatMap((part) => checkPart(part, examination));
  if (scan.fault) {
    const { span, expected } = scan.fault;
    if (span.end >= source.size)
      return [...findings, error('truncated', spanAt(source.size - 1, 1), `The file ends where it needs ${expected}.`)];
    return [...findings, error('missing-line', span, `The header needs ${expected} here.`)];
  }
  if (findings.length > 0 || scan.end >= source.size) return findings;
  const message = `The file has ${plural(source.size - scan.end, 'byte')} after its last array, which VTK does not read. If they are more values, raise the number in the header.`;
  return [warning('trailing-data', { start: scan.end, end: source.size }, message)];
}

export const VTK_ARRAY_CHECKS: readonly Check<VtkArrayDocument>[] = [
  { depth: 'layout', run: checkSections },
  { depth: 'cells', run: checkCoordinates },
];
