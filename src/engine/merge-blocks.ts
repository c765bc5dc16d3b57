import { CellReader } from '../data/cells/cell-reader';
import { convert } from '../data/convert';
import { arrayNamed, withoutArrays } from '../data/data-array';
import { pointCount, type Block, type Dataset, type Mesh } from '../data/dataset';
import { GHOST_ARRAY, hiddenCells } from '../data/ghosts';
import { joinMeshes } from '../data/join-meshes';
import { stageOf, type Task } from '../data/task';
import { MeshBuilder } from '../filters/shared/mesh-builder';

export interface Merged {
  readonly mesh: Mesh;
  /** The arrays that some blocks lack, or have in another shape. */
  readonly dropped: readonly string[];
}

async function visibleMesh(dataset: Dataset, task: Task): Promise<Mesh> {
  const mesh = convert(dataset, 'unstructured') as Mesh;
  const hidden = await hiddenCells(mesh, task);
  if (!hidden) return mesh;
  const [builder, reader] = [new MeshBuilder(mesh), new CellReader(mesh)];
  for (let cell = 0; cell < hidden.length; cell++) {
    if (hidden[cell]) continue;
    reader.moveTo(cell);
    builder.copyCell(reader);
  }
  return builder.finish('unstructured');
}

function unshared(meshes: readonly Mesh[], on: 'pointData' | 'cellData'): string[] {
  const shapeIn = (mesh: Mesh, name: string): string | undefined => {
    const array = arrayNamed(mesh[on], name);
    return array && `${array.components} ${array.type === 'String'}`;
  };
  const names = new Set(meshes.flatMap((mesh) => mesh[on].arrays.map(({ name }) => name)));
  return [...names].filter((name) => meshes.some((mesh) => shapeIn(mesh, name) !== shapeIn(meshes[0], name)));
}

/** All blocks as one mesh, without their ghost, blanked and covered cells. */
export async function mergeBlocks(blocks: readonly Block[], task: Task): Promise<Merged> {
  const all: Mesh[] = [];
  for (const [number, { dataset }] of blocks.entries())
    all.push(await visibleMesh(dataset, stageOf(task, 'Joining blocks', number, blocks.length)));
  const filled = all.filter((mesh) => pointCount(mesh) > 0);
  const meshes = filled.length > 0 ? filled : all.slice(0, 1);
  const [points, cells] = [unshared(meshes, 'pointData'), unshared(meshes, 'cellData')];
  const mesh = joinMeshes(
    meshes.map((each) => ({
      ...each,
      patches: undefined,
      pointData: withoutArrays(each.pointData, points),
      cellData: withoutArrays(each.cellData, cells),
    })),
  );
  const kind = blocks.every(({ dataset }) => dataset.kind === 'poly') ? 'poly' : 'unstructured';
  return {
    mesh: { ...mesh, kind },
    dropped: [...new Set([...points, ...cells])].filter((name) => name !== GHOST_ARRAY),
  };
}
