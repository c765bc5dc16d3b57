import { kindName } from '../../data/convert';
import { LensError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatCount, formatNumber, formatSize, listOf, plural, printable } from '../../data/wording';
import type { FileDocument } from '../../formats/document';
import { follow, isIndex, timesOf, type Reference } from '../../formats/indexes/file-index';
import { openDocument } from '../../formats/registry';
import { XmlDocument } from '../../formats/xml/xml-document';
import type { FilePath } from '../../platform/file-path';
import type { Description, Fact } from '../language/results';

function sizeFacts(document: FileDocument): Fact[] {
  if (isIndex(document)) {
    const steps = timesOf(document.references).length;
    return [
      ['Lists', plural(document.references.length, 'file') + (steps > 1 ? ` in ${formatCount(steps)} steps` : '')],
    ];
  }
  if (!(document instanceof XmlDocument) || !document.kind)
    return document
      .outline()
      .slice(0, 1)
      .map(({ name, detail }) => ['Holds', `${name} ${detail}`.trim()]);
  const total = (count: 'points' | 'cells'): number => document.pieces.reduce((sum, piece) => sum + piece[count], 0);
  return [
    [
      'Holds',
      `${kindName(document.kind.kind)}, ${plural(total('points'), 'point')}, ${plural(total('cells'), 'cell')}`,
    ],
  ];
}

/** The size of a file that an index lists, from its layout alone. */
export function describeReference(index: FilePath, { path, time }: Reference, task: Task): Description {
  const place = follow(index, path);
  const facts: Fact[] = time === undefined ? [] : [['Time', formatNumber(time, 12)]];
  try {
    const source = place.open();
    const document = openDocument(source, task, { name: place.name, place });
    const data = document.arrays.filter(({ role }) => role === 'point' || role === 'cell');
    const names = [...new Set(data.map(({ name }) => printable(name)))];
    facts.push(['Size', formatSize(source.size)], ...sizeFacts(document));
    if (names.length > 0) facts.push(['Arrays', listOf(names)]);
  } catch (error) {
    if (!(error instanceof LensError)) throw error;
    facts.push(['Missing', error.message]);
  }
  return { title: printable(path, 200), facts };
}
