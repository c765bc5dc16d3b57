import { hasCellsAbove } from '../../data/cells/cell-dimensions';
import { isMesh, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { surfaceRefinement } from '../../filters/shared/preview';
import { reduceGrid, surfaceCost } from '../../filters/shared/reduce-grid';
import { asVertices } from '../../filters/shared/vertex-cells';
import { extractSurface } from '../../filters/surface/surface';

export interface DrawnPart {
  readonly mesh: Mesh;
  readonly reduced: boolean;
  /** It is reduced by merging points, so its cells are not the surface's own. */
  readonly isCoarsened?: boolean;
}

/** Gives each point a vertex cell where a mesh has nothing else to show. */
export function withVertexCells(dataset: Dataset): Dataset {
  return isMesh(dataset) && !hasCellsAbove(dataset, -1) ? asVertices(dataset) : dataset;
}

export async function surfacePart(dataset: Dataset, task: Task): Promise<DrawnPart> {
  const input = 'extent' in dataset ? reduceGrid(dataset, surfaceCost) : dataset;
  const refine = await surfaceRefinement(input, task);
  return { mesh: await extractSurface(input, refine, task), reduced: input !== dataset };
}
