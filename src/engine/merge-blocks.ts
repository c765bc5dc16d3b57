import { convert } from '../data/convert';
import { arrayNamed, withoutArrays } from '../data/data-array';
import { pointCount, type Block, type Dataset, type Mesh } from '../data/dataset';
import { GHOST_ARRAY, hiddenCells } from '../data/ghosts';
import { joinMeshes } from '../data/join-meshes';
import { stageOf, type Task } from '../data/task';
import { extractCells, idsOfMask } from '../filters/shared/extract-cells';

export interface Merged {
  readonly mesh: Mesh;
  /** The arrays that some blocks lack, or have in another shape. */
  readonly dropped: readonly string[];
}

async function visibleMesh(dataset: Dataset, task: Task): Promise<Mesh> {
  const hidden = await hiddenCells(dataset, task);
  if (!hidden) return convert(dataset, 'unstructured') as Mesh;
  const mesh = extractCells(dataset, idsOfMask(hidden.map((flag) => flag ^ 1)), task);
  const [pointData, cellData] = [mesh.pointData, mesh.cellData].map((data) => withoutArrays(data, [GHOST_ARRAY]));
  return { ...mesh, pointData, cellData };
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
