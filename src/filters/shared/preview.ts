// How much work a result that is only drawn is worth.
import { hasCellsAbove } from '../../data/cells/cell-dimensions';
import { cellCount, type Dataset } from '../../data/dataset';
import type { Task } from '../../data/task';
import { hasCurvedCells, highestDegree, REFINE_PARAMETER } from './curved-cells';

/** The most cells that are sent for one part of a grid. A 1024 x 1024 image fits. */
export const GRID_BUDGET = 1_100_000;
/** About how many straight parts curved cells may become, and the most that are of use along one edge. */
const CURVED_BUDGET = 100_000;
const SMOOTH_STEPS = 12;

async function refinement(dataset: Dataset, affordableSteps: number, task: Task): Promise<number> {
  if (!hasCurvedCells(dataset)) return 1;
  const degree = await highestDegree(dataset, task);
  const refine = Math.min(Math.floor(affordableSteps / degree), Math.ceil(SMOOTH_STEPS / degree));
  return Math.min(REFINE_PARAMETER.max, Math.max(1, refine));
}

export function surfaceRefinement(dataset: Dataset, task: Task): Promise<number> {
  return refinement(dataset, Math.sqrt(CURVED_BUDGET / cellCount(dataset)), task);
}

/** For a step that splits the cells near one surface, in three dimensions. */
export function cutRefinement(dataset: Dataset, task: Task): Promise<number> {
  return refinement(dataset, Math.cbrt(CURVED_BUDGET / (4 * cellCount(dataset) ** (2 / 3))), task);
}

/** For a step that splits every cell. */
export async function wholeRefinement(dataset: Dataset, task: Task): Promise<number> {
  const dimensions = hasCurvedCells(dataset) && hasCellsAbove(dataset, 2) ? 3 : 2;
  return refinement(dataset, (CURVED_BUDGET / cellCount(dataset)) ** (1 / dimensions), task);
}
