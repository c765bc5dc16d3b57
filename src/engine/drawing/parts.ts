import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { NO_ATTRIBUTES } from '../../data/data-array';
import { isMesh, pointCount, type Dataset, type Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { dot, normalize, sizeOf } from '../../data/vector';
import { cutRefinement, GRID_BUDGET, surfaceRefinement } from '../../filters/shared/preview';
import { sliceDataset } from '../../filters/slice/slice-dataset';
import { extractSurface } from '../../filters/surface/surface';
import type { Plane } from '../../protocol';
import type { Placement } from './placement';
import { reduceGrid, sliceCost, surfaceCost } from '../../filters/shared/reduce-grid';

export interface DrawnPart {
  readonly mesh: Mesh;
  readonly reduced: boolean;
}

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

export async function surfacePart(dataset: Dataset, task: Task): Promise<DrawnPart> {
  const input = 'extent' in dataset ? reduceGrid(dataset, surfaceCost, GRID_BUDGET) : dataset;
  const refine = await surfaceRefinement(input, task);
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
  const refine = await cutRefinement(input, task);
  const mesh = await sliceDataset(
    input,
    { ...plane, normal: normalize(plane.normal) },
    slabThickness(input, plane, placement) / 2,
    refine,
    task,
  );
  if (!isMesh(mesh)) throw new Error('A slice is a mesh.');
  return { mesh, reduced: input !== dataset };
}
