import { hasCellsAbove } from '../../data/cells/cell-dimensions';
import { CellType } from '../../data/cells/cell-types';
import { NO_ATTRIBUTES } from '../../data/data-array';
import { isMesh, pointCount, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { surfaceRefinement } from '../../filters/shared/preview';
import { reduceGrid, surfaceCost } from '../../filters/shared/reduce-grid';
import { extractSurface } from '../../filters/surface/surface';

export interface DrawnPart {
  readonly mesh: Mesh;
  readonly reduced: boolean;
  /** It is reduced by merging points, so its cells are not the surface's own. */
  readonly isCoarsened?: boolean;
}

/** Gives each point a vertex cell where a mesh has nothing else to show. */
export function withVertexCells(dataset: Dataset): Dataset {
  if (!isMesh(dataset) || hasCellsAbove(dataset, -1)) return dataset;
  const count = pointCount(dataset);
  const offsets = new Int32Array(count + 1).map((_, i) => i);
  const cells = {
    types: new Uint8Array(count).fill(CellType.Vertex),
    offsets,
    connectivity: offsets.subarray(0, count),
  };
  return { ...dataset, cells, cellData: NO_ATTRIBUTES, patches: undefined };
}

export async function surfacePart(dataset: Dataset, task: Task): Promise<DrawnPart> {
  const input = 'extent' in dataset ? reduceGrid(dataset, surfaceCost) : dataset;
  const refine = await surfaceRefinement(input, task);
  return { mesh: await extractSurface(input, refine, task), reduced: input !== dataset };
}
