import { readIds } from '../../formats/payloads/payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { cellArray } from '../../formats/xml/pieces';
import type { Finding } from '../check';
import { checkArraySizes, type Sized } from '../sizes/array-sizes';
import { countAs, otherUsualType } from '../sizes/evidence';
import { soundSections } from './cell-lists';
import { xmlDialect, type XmlExamination } from './dialect';

/** The lists whose length no attribute declares, each with the array that gives its ends. */
const LISTS = [
  ['connectivity', 'offsets'],
  ['faces', 'faceoffsets'],
  ['face_connectivity', 'face_offsets'],
  ['polyhedron_to_faces', 'polyhedron_offsets'],
];

/** Lists of ids that do not end where they should, and whose bytes are plainly integers of the other usual width. */
export async function checkListTypes(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const mistyped: Sized<XmlArray>[] = [];
  for (const { piece, section } of soundSections(examination)) {
    for (const [array, ends] of LISTS.map((names) => names.map((name) => cellArray(section, name)))) {
      if (!array?.type || !ends?.type || array.payload.encoding === 'ascii') continue;
      const positions =
        ends.name === 'offsets'
          ? (await document.geometry.cellsOf(piece, section, task)).written.offsets
          : await readIds(ends.payload, task);
      if (positions.findLast((end) => end >= 0) === (await array.payload.count(task))) continue;
      const other = await otherUsualType(array, task);
      if (other) mistyped.push({ array, tuples: await countAs(array, other, task) });
    }
  }
  return (await checkArraySizes(mistyped, xmlDialect(document), task)).filter(({ code }) => code === 'value-type');
}
