import { CellReader } from './cells/cell-reader';
import { CellType, cellTypeName, polyGroupOf, PIXEL_AS_QUAD } from './cells/cell-types';
import { explicitPoints, imagePosition } from './coordinates';
import { gatherAttributes } from './array-parts';
import {
  cellCount,
  isMesh,
  isTurned,
  type Cells,
  type Dataset,
  type Grid,
  type ImageGrid,
  type Mesh,
  type PointDataset,
  type RectilinearGrid,
} from './dataset';
import { LensError } from './errors';
import { AXES, pointDimensions } from './extent';
import { idList } from './growable';
import { withPoints } from './trees/leaf-mesh';
import { gatherTuples } from './tuples';
import type { Vector } from './vector';

const KIND_NAMES: Record<Dataset['kind'] | 'table', string> = {
  image: 'image',
  rectilinear: 'rectilinear grid',
  structured: 'structured grid',
  unstructured: 'unstructured grid',
  poly: 'poly data',
  tree: 'hyper tree grid',
  table: 'table',
};

export function kindName(kind: keyof typeof KIND_NAMES): string {
  return KIND_NAMES[kind];
}

function gridToMesh(grid: Grid): Mesh {
  const count = cellCount(grid);
  const reader = new CellReader(grid);
  if (count * reader.size >= 2 ** 31) throw new LensError('This grid has too many cells to list one by one.');
  const connectivity = new Int32Array(count * reader.size);
  const offsets = new Int32Array(count + 1);
  for (let cell = 0, at = 0; cell < count; cell++) {
    reader.moveTo(cell);
    for (let i = 0; i < reader.size; i++) connectivity[at++] = reader.point(i);
    offsets[cell + 1] = at;
  }
  const cells: Cells = { types: new Uint8Array(count).fill(reader.type), offsets, connectivity };
  const { pointData, cellData, fieldData } = grid;
  return { kind: 'unstructured', points: explicitPoints(grid), cells, pointData, cellData, fieldData };
}

/** Sorts cells into vertices, lines, polygons and strips, which is the order that poly data keeps them in. */
function meshToPoly(mesh: Mesh): Mesh {
  const { types } = mesh.cells;
  const groups = [idList(), idList(), idList(), idList()];
  for (let cell = 0; cell < types.length; cell++) {
    const group = polyGroupOf(types[cell]);
    if (group !== undefined) groups[group].push(cell);
    else if (types[cell] !== CellType.Empty) {
      throw new LensError(
        `Poly data cannot hold a ${cellTypeName(types[cell])}. Write a .vtu, or take the surface first.`,
      );
    }
  }
  const [order, offsets, connectivity] = [idList(), idList(0), idList()];
  const reader = new CellReader(mesh);
  for (const cell of groups.flatMap((group) => Array.from(group.finish()))) {
    reader.moveTo(cell);
    const isPixel = reader.type === CellType.Pixel;
    for (let i = 0; i < reader.size; i++) connectivity.push(reader.point(isPixel ? PIXEL_AS_QUAD[i] : i));
    offsets.push(connectivity.length);
    order.push(cell);
  }
  const ids = order.finish();
  const sortedTypes = gatherTuples(types, 1, ids).map((type) => (type === CellType.Pixel ? CellType.Quad : type));
  return {
    ...mesh,
    kind: 'poly',
    patches: undefined,
    cells: { types: sortedTypes, offsets: offsets.finish(), connectivity: connectivity.finish() },
    cellData: gatherAttributes(mesh.cellData, ids),
  };
}

function imageToRectilinear(image: ImageGrid): RectilinearGrid {
  if (isTurned(image)) {
    throw new LensError('A rotated image does not fit a rectilinear grid. Write a .vti, .vts or .vtu.');
  }
  const [x, y, z] = AXES.map((axis) =>
    Float64Array.from({ length: pointDimensions(image.extent)[axis] }, (_, i) => {
      const index = image.extent[2 * axis] + i;
      return imagePosition(image, [index, index, index] satisfies Vector)[axis];
    }),
  );
  const { extent, pointData, cellData, fieldData } = image;
  return { kind: 'rectilinear', extent, coordinates: [x, y, z], pointData, cellData, fieldData };
}

/** The same data as another kind of dataset, where that loses nothing. */
export function convert(input: Dataset, kind: PointDataset['kind']): PointDataset {
  const dataset = withPoints(input);
  if (kind === 'unstructured') return { ...(isMesh(dataset) ? dataset : gridToMesh(dataset)), kind };
  if (kind === 'poly') return meshToPoly(isMesh(dataset) ? dataset : gridToMesh(dataset));
  if (kind === dataset.kind) return dataset;
  if (kind === 'rectilinear' && dataset.kind === 'image') return imageToRectilinear(dataset);
  if (kind === 'structured' && !isMesh(dataset)) {
    const { extent, pointData, cellData, fieldData } = dataset;
    return { kind, extent, points: explicitPoints(dataset), pointData, cellData, fieldData };
  }
  throw new LensError(`This ${kindName(input.kind)} cannot become ${kindName(kind)} data. Anything fits a .vtu.`);
}
