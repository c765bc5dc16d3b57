import type { Mesh } from '../dataset';
import { DIMENSION } from './cell-types';

export function hasCellsAbove(mesh: Mesh, dimension: number): boolean {
  return mesh.cells.types.some((type) => DIMENSION[type] > dimension);
}
