import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION, IS_CURVED } from '../../data/cells/cell-types';
import type { Mesh } from '../../data/dataset';
import { ParameterError } from '../../data/errors';
import type { Task } from '../../data/task';
import { formatCount } from '../../data/wording';
import { CurvedCells } from './curved-cells';
import { MeshBuilder } from './mesh-builder';

/** Each part takes some hundred bytes for the weights of its points. */
const MOST_PARTS = 3e7;

/** The given cells alone, with curved ones split into straight parts. */
export async function straightened(mesh: Mesh, cells: Int32Array, refine: number, task: Task): Promise<Mesh> {
  const builder = new MeshBuilder(mesh);
  const curved = await CurvedCells.create(builder, mesh, refine, task);
  const { types } = mesh.cells;
  const parts = cells.reduce((sum, cell) => sum + IS_CURVED[types[cell]] * curved.steps ** DIMENSION[types[cell]], 0);
  if (refine > 1 && parts > MOST_PARTS)
    throw new ParameterError(`The curved cells would become ${formatCount(parts)} parts. Lower "refine".`, 'refine');
  const reader = new CellReader(mesh);
  for (let i = 0; i < cells.length; i++) {
    if ((i & 0x3f) === 0) task.report('Following curved cells', i / cells.length);
    reader.moveTo(cells[i]);
    if (IS_CURVED[reader.type]) curved.addCell(reader);
    else builder.copyCell(reader);
  }
  return builder.finish('unstructured');
}
