// The engine's lazy datasets, as values that outlast their file.
import { convert } from '../data/convert';
import type { DataArray } from '../data/data-array';
import { isMesh, type Block as LazyBlock, type Mesh as LazyMesh } from '../data/dataset';
import { UNWATCHED } from '../data/task';
import { withPoints } from '../data/trees/leaf-mesh';
import type { Block, Mesh, NamedArray } from './types';

export async function plainArrays(arrays: readonly DataArray[]): Promise<NamedArray[]> {
  const plain: NamedArray[] = [];
  for (const array of arrays) {
    const { name, type, components } = array;
    plain.push({ name, type, components, values: await array.load(UNWATCHED) });
  }
  return plain;
}

export async function plainBlock(block: LazyBlock): Promise<Block> {
  const dataset = withPoints(block.dataset);
  return {
    name: block.name,
    kind: dataset.kind,
    extent: isMesh(dataset) ? undefined : dataset.extent,
    pointData: await plainArrays(dataset.pointData.arrays),
    cellData: await plainArrays(dataset.cellData.arrays),
    fieldData: await plainArrays(dataset.fieldData),
    mesh(): Mesh {
      const { points, cells } = isMesh(dataset) ? dataset : (convert(dataset, 'unstructured') as LazyMesh);
      return { points, ...cells };
    },
  };
}
