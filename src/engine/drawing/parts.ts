import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { NO_ATTRIBUTES } from '../../data/data-array';
import { cellCount, isMesh, pointCount, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { dot, normalize, sizeOf } from '../../data/vector';
import { hasCurvedCells, highestDegree, REFINE_PARAMETER } from '../../filters/shared/curved-cells';
import { slice } from '../../filters/slice/slice';
import { extractSurface } from '../../filters/surface/surface';
import type { Plane } from '../../protocol';
import type { Placement } from './placement';
import { reduceGrid, sliceCost, surfaceCost } from './reduce-grid';

export interface DrawnPart {
  readonly mesh: Mesh;
  readonly reduced: boolean;
}

/** The most cells that are sent for one part of a grid. A 1024 x 1024 image fits. */
const GRID_BUDGET = 1_100_000;
/** About how many straight parts curved cells may become, and the most that are of use along one edge. */
const CURVED_BUDGET = 100_000;
const SMOOTH_STEPS = 12;

function hasCellsAbove(mesh: Mesh, dimension: number): boolean {
  return mesh.cells.types.some((type) => DIMENSION[type] > dimension);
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

async function refinement(dataset: Dataset, affordableSteps: number, task: Task): Promise<number> {
  if (!hasCurvedCells(dataset)) return 1;
  const degree = await highestDegree(dataset, task);
  const refine = Math.min(Math.floor(affordableSteps / degree), Math.ceil(SMOOTH_STEPS / degree));
  return Math.min(REFINE_PARAMETER.max, Math.max(1, refine));
}

export async function surfacePart(dataset: Dataset, task: Task): Promise<DrawnPart> {
  const input = 'extent' in dataset ? reduceGrid(dataset, surfaceCost, GRID_BUDGET) : dataset;
  const refine = await refinement(input, Math.sqrt(CURVED_BUDGET / cellCount(input)), task);
  return { mesh: await extractSurface(input, refine, task), reduced: input !== dataset };
}

/** A plane meets no point of a cloud, so a slab about one layer of points thick stands in for it. */
function slabThickness(dataset: Dataset, plane: Plane, { bounds, flatNormal }: Placement): number {
  if (!bounds || !isMesh(dataset) || hasCellsAbove(dataset, 0)) return 0;
  const depth = dot(sizeOf(bounds), normalize(plane.normal).map(Math.abs));
  const layers = pointCount(dataset) ** (flatNormal ? 1 / 2 : 1 / 3);
  return depth / Math.max(4, layers - 1);
}

export async function slicePart(dataset: Dataset, plane: Plane, placement: Placement, task: Task): Promise<DrawnPart> {
  const input = 'extent' in dataset ? reduceGrid(dataset, sliceCost, GRID_BUDGET) : dataset;
  // Every cell near the plane is split in three dimensions.
  const refine = await refinement(input, Math.cbrt(CURVED_BUDGET / (4 * cellCount(input) ** (2 / 3))), task);
  const mesh = await slice.run(input, { ...plane, refine, thickness: slabThickness(input, plane, placement) }, task);
  if (!isMesh(mesh)) throw new Error('A slice is a mesh.');
  return { mesh, reduced: input !== dataset };
}
