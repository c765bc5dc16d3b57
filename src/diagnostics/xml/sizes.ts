import type { XmlArray } from '../../formats/xml/arrays';
import type { Finding } from '../check';
import { checkArraySizes, type Sized } from '../sizes/array-sizes';
import { countAs, otherUsualType } from '../sizes/evidence';
import { xmlDialect, type XmlExamination } from './dialect';

export async function checkSizes({ document, blamed, task }: XmlExamination): Promise<Finding[]> {
  const otherTuples = new Map<XmlArray, number>();
  for (const { arrays, points, cells } of document.pieces) {
    for (const array of arrays)
      if (array.role === 'point' || array.role === 'cell')
        otherTuples.set(array, array.role === 'point' ? cells : points);
  }
  const sized: Sized<XmlArray>[] = [];
  for (const array of document.arrays) {
    if (array.tuples === undefined || blamed.has(array)) continue;
    // VTK takes 0 for the one coordinate of a flat axis.
    const isFlatAxis = array.role === 'coordinates' && array.tuples === 1 && (await array.payload.count(task)) === 0;
    const isUnread =
      array.tuples === 0 && (array.role === 'topology' || array.role === 'points' || array.role === 'coordinates');
    if (!isFlatAxis && !isUnread) sized.push({ array, tuples: array.tuples, otherTuples: otherTuples.get(array) });
  }
  const findings = await checkArraySizes(sized, xmlDialect(document), task);
  if (!findings.some(({ code }) => code === 'value-type')) return findings;
  // A list of ids declares no size, and is named here if it shares the fault of the others.
  const mistyped = new Set(findings.flatMap(({ code, blames }) => (code === 'value-type' ? blames! : [])));
  const types = new Set(document.arrays.filter((array) => mistyped.has(array)).map(({ type }) => type));
  for (const array of document.arrays) {
    if (array.role !== 'topology' || array.tuples !== undefined || !types.has(array.type) || blamed.has(array))
      continue;
    const other = await otherUsualType(array, task);
    if (other) sized.push({ array, tuples: await countAs(array, other, task) });
  }
  return checkArraySizes(sized, xmlDialect(document), task);
}
