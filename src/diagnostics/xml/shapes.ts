import { renumberOldHexahedra } from '../../formats/hexahedron-order';
import { attributeSpan } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { cellArray } from '../../formats/xml/pieces';
import { FIRST_WITH_NEW_HEXAHEDRA } from '../../formats/xml/read';
import { checkCellShapes, rowOrderMessage, typeInRowOrder, withCornersInTurn } from '../cells/cell-shapes';
import { hasCrossedEdges } from '../cells/hexahedron-edges';
import { error, mergeAlike, warning, type Finding } from '../check';
import { soundSections } from './cell-lists';
import { xmlDialect, type XmlExamination } from './dialect';

const FIRST_WITH_FACE_LISTS = 2.3;

export function checkFaceLayout({ document: { root, pieces, version } }: XmlExamination): Finding[] {
  const has = (name: string): boolean =>
    pieces.some(({ cellSections }) => cellSections.some((section) => section.cells > 0 && cellArray(section, name)));
  const isNew = has('polyhedron_to_faces');
  if (isNew === has('faces') || isNew === version >= FIRST_WITH_FACE_LISTS) return [];
  const meant = isNew ? '2.3' : '2.2';
  const repair = { title: `Set version="${meant}"`, edits: [setAttribute(root!, 'version', meant)] };
  const message = `The faces of the polyhedra are in the layout of ${isNew ? 'version 2.3 and later' : 'versions before 2.3'}, but the file has version ${version}, so ${isNew ? '' : 'newer '}VTK passes over them. ${repair.title}.`;
  return [(isNew ? error : warning)('file-version', attributeSpan(root!, 'version'), message, { repair })];
}

export async function checkShapes(examination: XmlExamination): Promise<Finding[]> {
  const { document, blamed, task } = examination;
  const findings: Finding[] = [];
  for (const { piece, section, ids } of soundSections(examination)) {
    const array = piece.arrays.find(({ role }) => role === 'points');
    if (!array || blamed.has(array)) continue;
    const [points, { cells, degrees }] = [
      await document.geometry.pointsOf(array, task),
      await document.geometry.cellsOf(piece, section, task),
    ];
    const twisted = typeInRowOrder(points, cells);
    if (twisted === undefined) findings.push(...checkCellShapes(points, cells, ids.declaration, task));
    else {
      const order = withCornersInTurn(cells.connectivity, cells, twisted);
      const edits =
        document.pieces.length > 1
          ? undefined
          : await xmlDialect(document).rewrite(new Map([[ids, (id, index): number => order[index] ?? id]]), task);
      findings.push(
        warning('node-order', ids.declaration, rowOrderMessage(twisted), {
          repair: edits && { title: 'Reorder the corners', edits },
        }),
      );
    }
    const isOld = document.version < FIRST_WITH_NEW_HEXAHEDRA;
    if (degrees || !hasCrossedEdges(points, isOld ? renumberOldHexahedra(cells) : cells)) continue;
    const repair = {
      title: `Set version="${isOld ? '2.2' : '2.0'}"`,
      edits: [setAttribute(document.root!, 'version', isOld ? '2.2' : '2.0')],
    };
    const message = `The higher-order hexahedra are warped: their nodes are in the order of VTK ${isOld ? '9' : '8'}, but version ${document.version} means that of VTK ${isOld ? '8' : '9'}. ${repair.title}.`;
    if (!findings.some(({ code }) => code === 'file-version'))
      findings.push(warning('file-version', attributeSpan(document.root!, 'version'), message, { repair }));
  }
  return mergeAlike(findings);
}
