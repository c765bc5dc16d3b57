import { CellType } from '../../data/cells/cell-types';
import { NO_ATTRIBUTES } from '../../data/data-array';
import { pointCount, type Mesh } from '../../data/dataset';

/** The points of a mesh, each as a vertex cell, in place of its own cells. */
export function asVertices(mesh: Mesh): Mesh {
  const count = pointCount(mesh);
  const offsets = new Int32Array(count + 1).map((_, i) => i);
  const types = new Uint8Array(count).fill(CellType.Vertex);
  const cells = { types, offsets, connectivity: offsets.subarray(0, count) };
  return { ...mesh, cells, cellData: NO_ATTRIBUTES, patches: undefined };
}
