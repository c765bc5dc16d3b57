import { typesAmong } from '../../data/cells/cell-dimensions';
import { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION, IS_CURVED, PIXEL_AS_QUAD } from '../../data/cells/cell-types';
import { facesOfType } from '../../data/cells/solid-faces';
import { cellCount, isMesh, pointCount, type Dataset, type Mesh } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import { REPORT_MASK, type Task } from '../../data/task';
import { defineBlockFilter } from '../filter';
import { CurvedCells, hasCurvedCells, REFINE_PARAMETER } from '../shared/curved-cells';
import { MeshBuilder } from '../shared/mesh-builder';
import { surfaceRefinement } from '../shared/preview';
import { turned, Winding } from '../shared/winding';
import { outerGridFaces } from './grid-faces';
import { outerMeshFaces } from './mesh-faces';
import { treeSurface } from './tree-faces';

/** Up to this, a table of all a grid's points is quicker than hashing those that are used. */
const MOST_POINTS_FOR_A_FACE = 64;

function addFlatCell(builder: MeshBuilder, reader: CellReader, patch: number): void {
  const isPixel = reader.type === CellType.Pixel;
  for (let i = 0; i < reader.size; i++) {
    builder.addCorner(builder.keptPoint(reader.point(isPixel ? PIXEL_AS_QUAD[i] : i)));
  }
  builder.endCell(isPixel ? CellType.Quad : reader.type, reader.cell, patch);
}

function addFace(builder: MeshBuilder, reader: CellReader, face: number, winding: Winding): void {
  let corners = facesOfType(reader.type)?.[face];
  // Versions of VTK disagree on which way round a wedge goes.
  if (reader.type === CellType.Wedge && winding.signedSize(reader) < 0) corners = turned(corners!);
  if (corners) for (let i = 0; i < corners.length; i++) builder.addCorner(builder.keptPoint(reader.point(corners[i])));
  else for (const id of reader.faces()[face]) builder.addCorner(builder.keptPoint(id));
  builder.endSimplified(2, reader.cell);
}

/** The faces that belong to one visible solid only, and every visible cell of fewer dimensions. */
export async function extractSurface(input: Dataset, refine: number, task: Task): Promise<Mesh> {
  if (input.kind === 'tree') return treeSurface(input, task);
  const hidden = await hiddenCells(input, task);
  if (input.kind === 'poly' && !hidden) return input;
  const faces = isMesh(input) ? outerMeshFaces(input, hidden, task) : outerGridFaces(input, hidden, task);
  const count = faces.length / 2;
  const builder = new MeshBuilder(
    input,
    isMesh(input) || (hidden && MOST_POINTS_FOR_A_FACE * count > pointCount(input)),
  );
  builder.reserve(count, count, 4 * count);
  const reader = new CellReader(input);
  const curved = hasCurvedCells(input) ? await CurvedCells.create(builder, input, refine, task) : undefined;
  const mesh = isMesh(input) ? input : undefined;

  const types = mesh ? typesAmong(mesh.cells) : [reader.type];
  const cells = types.some((type) => DIMENSION[type] < 3) ? cellCount(input) : 0;
  for (let cell = 0; cell < cells; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Collecting cells', cell / cells);
    const dimension = DIMENSION[mesh ? mesh.cells.types[cell] : reader.type];
    if (dimension < 0 || dimension === 3 || hidden?.[cell]) continue;
    reader.moveTo(cell);
    if (IS_CURVED[reader.type]) curved!.addCell(reader);
    else addFlatCell(builder, reader, mesh?.patches?.[cell] ?? -1);
  }

  const winding = new Winding(input);
  for (let i = 0; i < faces.length; i += 2) {
    if ((i & (curved ? 0xff : REPORT_MASK)) === 0) task.report('Building the surface', i / faces.length);
    reader.moveTo(faces[i]);
    if (IS_CURVED[reader.type]) curved!.addFace(reader, faces[i + 1]);
    else addFace(builder, reader, faces[i + 1], winding);
  }
  return builder.finish('poly');
}

export const surface = defineBlockFilter({
  type: 'surface',
  title: 'Surface',
  icon: 'symbol-method',
  description: 'The outer faces of solid cells, with all polygons, lines and vertices.',
  parameters: { refine: REFINE_PARAMETER },
  takesTrees: true,
  isPiecewise: () => true,
  findsWalls: true,
  run: async (input, { refine }, task, isPreview) =>
    extractSurface(input, isPreview ? Math.max(refine, await surfaceRefinement(input, task)) : refine, task),
});
