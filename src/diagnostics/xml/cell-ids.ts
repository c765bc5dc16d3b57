import { readIds } from '../../formats/payloads/payload';
import type { XmlArray } from '../../formats/xml/arrays';
import { cellArray } from '../../formats/xml/pieces';
import { describeCellFaults, faceStreamIds, oneBasedMessage, type CellList } from '../cells/cell-faults';
import { error, type Finding } from '../check';
import type { ValueEdit } from '../rewrite-values';
import { soundSections, withRepairs, type Rewrite } from './cell-lists';
import type { XmlExamination } from './dialect';

export async function checkCellIds(examination: XmlExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const rewrites: Rewrite[] = [];
  const sections = soundSections(examination);
  for (const piece of document.pieces) {
    const lists: CellList[] = [];
    const changes: [XmlArray, ValueEdit][] = [];
    for (const { section, ids } of sections.filter((each) => each.piece === piece)) {
      const typesAt = (cellArray(section, 'types') ?? ids).declaration;
      lists.push({
        ...(await document.geometry.cellsOf(piece, section, task)),
        points: piece.points,
        idsAt: ids.declaration,
        typesAt,
      });
      const [streams, faceIds] = [cellArray(section, 'faces'), cellArray(section, 'face_connectivity')];
      for (const array of faceIds ? [ids, faceIds] : [ids]) changes.push([array, (id): number => id - 1]);
      const isId =
        streams && lists[lists.length - 1].faults.pointId && faceStreamIds(await readIds(streams.payload, task));
      if (isId && !(await readIds(streams.payload, task)).some((id, index) => isId[index] && id === 0))
        changes.push([streams, (id, index): number => id - isId[index]]);
    }
    const message = oneBasedMessage(lists);
    if (message)
      rewrites.push({
        finding: error('one-based', lists[0].idsAt, message),
        title: 'Subtract 1 from each id',
        changes,
      });
    else
      rewrites.push(
        ...lists.flatMap(describeCellFaults).map((finding) => ({ finding: { ...finding, blames: [piece] } })),
      );
  }
  return withRepairs(rewrites, examination);
}
