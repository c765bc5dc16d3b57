import { isMesh, type Dataset, type Mesh } from '../dataset';
import { pointDimensions } from '../extent';
import { DIMENSION } from './cell-types';

export function hasCellsAbove(mesh: Mesh, dimension: number): boolean {
  return mesh.cells.types.some((type) => DIMENSION[type] > dimension);
}

export function highestDimension(dataset: Dataset): number {
  if (isMesh(dataset)) return [3, 2, 1].find((dimension) => hasCellsAbove(dataset, dimension - 1)) ?? 0;
  const counts =
    dataset.kind === 'tree' ? dataset.forest.coordinates.map(({ length }) => length) : pointDimensions(dataset.extent);
  return counts.filter((count) => count > 1).length;
}
