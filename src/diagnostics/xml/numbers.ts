import { readIds } from '../../formats/payloads/payload';
import { TextPayload } from '../../formats/payloads/text-payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { cellArray } from '../../formats/xml/pieces';
import type { Finding } from '../check';
import { expectedValues } from '../sizes/evidence';
import { checkSpelling, type Spelt } from '../text/spelling';
import { xmlDialect, type XmlExamination } from './dialect';

export async function checkNumbers({ document, blamed, task }: XmlExamination): Promise<Finding[]> {
  const lengths = new Map<XmlArray | undefined, number | undefined>();
  for (const section of document.pieces.flatMap(({ cellSections }) => cellSections)) {
    const offsets = cellArray(section, 'offsets');
    if (offsets?.payload instanceof TextPayload)
      lengths.set(cellArray(section, 'connectivity'), (await readIds(offsets.payload, task)).at(-1));
  }
  // If a count is wrong as well, the longest of the arrays that share it shows the true one.
  const longest = new Map<number | undefined, number>();
  for (const { payload, tuples, components, type } of document.arrays) {
    if (payload instanceof TextPayload && type && tuples !== undefined)
      longest.set(tuples, Math.max(longest.get(tuples) ?? 0, Math.floor(payload.count(task) / components)));
  }
  const spelt = document.arrays.flatMap((array): Spelt<XmlArray>[] => {
    const { payload, type } = array;
    if (!(payload instanceof TextPayload) || !type || blamed.has(array)) return [];
    if (type === 'String') return [{ array, payload }];
    // Any long number can be cut into several, so this needs a sign that the numbers are too long.
    const isSuspect = array.role === 'topology' || payload.oddities(task).outOfRange;
    const shown = isSuspect ? (longest.get(array.tuples) ?? 0) * array.components : undefined;
    return [{ array, payload, expected: expectedValues(array) ?? lengths.get(array), shown }];
  });
  return checkSpelling(spelt, xmlDialect(document), task);
}
