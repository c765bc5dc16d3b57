import { renumberOldHexahedra } from '../../../formats/hexahedron-order';
import type { Cells } from '../../../data/dataset';
import type { Task } from '../../../data/task';
import type { Edit } from '../../../formats/bytes/edits';
import type { LegacyList } from '../../../formats/legacy/cell-lists';
import { FIRST_WITH_NEW_HEXAHEDRA } from '../../../formats/legacy/read';
import { idsOf } from '../../../formats/read-cells';
import { checkCellShapes, rowOrderMessage, typeInRowOrder, withCornersInTurn } from '../../cells/cell-shapes';
import { hasCrossedEdges } from '../../cells/hexahedron-edges';
import { mergeAlike, warning, type Finding } from '../../check';
import { rewriteValues } from '../dialect';
import { usableArrays, type LegacyExamination } from '../evidence';
import { soundLists } from './list-evidence';
import { idsArrayOf } from './lists';

async function reorderCorners(list: LegacyList, cells: Cells, twisted: number, task: Task): Promise<Edit[]> {
  const order = withCornersInTurn(await idsOf(idsArrayOf(list), task), cells, twisted, Boolean(list.counted));
  return rewriteValues(idsArrayOf(list), (_, index) => order[index], task);
}

export async function checkShapes(examination: LegacyExamination): Promise<Finding[]> {
  const { document, task } = examination;
  if (!usableArrays(examination).some(({ role }) => role === 'points')) return [];
  const findings: Finding[] = [];
  for (const list of soundLists(examination)) {
    const [points, { cells, degrees }] = [await document.readPoints(task), await document.cellsOf(list, task)];
    const at = idsArrayOf(list).declaration;
    const twisted = typeInRowOrder(points, cells);
    if (twisted === undefined) findings.push(...checkCellShapes(points, cells, at, task));
    else {
      // Among polyhedra, a cell's place in the file is not its place in the mesh.
      const repair = cells.faces
        ? undefined
        : { title: 'Reorder the corners', edits: await reorderCorners(list, cells, twisted, task) };
      findings.push(warning('node-order', at, rowOrderMessage(twisted), { repair }));
    }
    const { version, signature } = document.header;
    const isOld = version < FIRST_WITH_NEW_HEXAHEDRA;
    if (degrees || !hasCrossedEdges(points, isOld ? renumberOldHexahedra(cells) : cells)) continue;
    const message = `The higher-order hexahedra are warped: their nodes are in the order of VTK ${isOld ? 9 : 8}, but version ${version.toFixed(1)} means that of VTK ${isOld ? 8 : 9}. Exchange the nodes of their last two upright edges.`;
    findings.push(warning('file-version', signature ?? at, message));
  }
  return mergeAlike(findings);
}
