import assert from 'node:assert/strict';
import { hideCoveredCells } from '../../src/data/amr';
import { CellReader } from '../../src/data/cells/cell-reader';
import { DIMENSION } from '../../src/data/cells/cell-types';
import { explicitPoints } from '../../src/data/coordinates';
import { cellCount, pointCount, type Block, type Dataset, type Mesh } from '../../src/data/dataset';
import { cellDimensions, type Extent } from '../../src/data/extent';
import { vectorAt, type Vector } from '../../src/data/vector';
import { scramble } from '../../src/filters/shared/scramble';
import { attributesOf, count, datasetOf, doubles, imageOf, type PlainDataset } from './datasets';
import { fixtureCases } from './fixtures';

interface CutCase {
  name: string;
  dataset: PlainDataset;
  bowl: number[];
  level: number;
  plane: { origin: Vector; normal: Vector };
  /** The size of VTK's result, and the integrals of `field` and `number` over it. */
  contour: number[];
  byPlane: number[];
  byScalar: number[];
}

interface SliceCase {
  name: string;
  dataset: PlainDataset;
  results: { step: { type: string; origin: Vector; normal: Vector }; sums: number[][] }[];
}

export function withPointArray<D extends Dataset>(
  dataset: D,
  name: string,
  values: readonly number[],
  components = 1,
): D {
  const arrays = [...dataset.pointData.arrays, doubles(name, values, components)];
  return { ...dataset, pointData: { ...dataset.pointData, arrays } };
}

/** Adds the point array `f`. */
export function withField<D extends Dataset>(dataset: D, valueAt: (position: Vector, id: number) => number): D {
  const points = explicitPoints(dataset);
  return withPointArray(
    dataset,
    'f',
    count(pointCount(dataset)).map((id) => valueAt(vectorAt(points, id), id)),
  );
}

export const CUT_CASES = fixtureCases<CutCase>('cuts.json').map((entry) => ({
  ...entry,
  dataset: withPointArray(datasetOf(entry.dataset), 'bowl', entry.bowl),
}));

/** Every linear cell type and grid, and one straight-sided case of each curved type, with VTK's surface and slices. */
export const SLICE_CASES = [
  ...fixtureCases<SliceCase>('linear-cells.json'),
  ...new Map(
    fixtureCases<SliceCase>('straight-cells.json')
      .reverse()
      .map((entry) => [entry.dataset.cells![0].type, entry]),
  ).values(),
].map((entry) => ({ ...entry, dataset: datasetOf(entry.dataset) }));

export function sliceCase(name: string): Mesh {
  return SLICE_CASES.find((entry) => entry.name === name)!.dataset as Mesh;
}

export function isSolid(dataset: Dataset): boolean {
  const reader = new CellReader(dataset);
  return count(cellCount(dataset)).every((cell) => (reader.moveTo(cell), DIMENSION[reader.type] === 3));
}

/** The sides of polygons that no other side runs back along. A closed surface that is wound one way has none. */
export function unmatchedSides(mesh: Mesh): number[][] {
  const open = new Map<number, number>();
  const reader = new CellReader(mesh);
  const span = pointCount(mesh);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    reader.moveTo(cell);
    for (let i = 0; i < reader.size; i++) {
      const [from, to] = [reader.point(i), reader.point((i + 1) % reader.size)];
      const key = Math.min(from, to) * span + Math.max(from, to);
      open.set(key, (open.get(key) ?? 0) + Math.sign(to - from));
    }
  }
  return [...open].filter(([, balance]) => balance !== 0).map(([key]) => [Math.floor(key / span), key % span]);
}

export function assertClosed(mesh: Mesh, what?: string): void {
  assert.deepEqual(unmatchedSides(mesh), [], what);
}

/** A whole number from 0 to `below` - 1 that looks random. */
export function noise(id: number, seed: number, below: number): number {
  return (scramble(scramble(seed + 1) + id) >>> 0) % below;
}

/** The unit cube or square in two levels: 8 cells to an edge, and four times as fine in two blocks over a part. */
export function amrBlocks(valueAt: (centre: Vector) => number, depth = 1): Block[] {
  const block = (level: number, extent: Extent): Block => {
    const step = 1 / 8 / 4 ** level;
    const image = imageOf(extent, { spacing: [step, step, step] });
    const [nx, ny] = cellDimensions(extent);
    const values = count(cellCount(image)).map((cell) => {
      const index = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / nx / ny)];
      return valueAt(index.map((i, axis) => (extent[2 * axis] + i + 0.5) * step) as Vector);
    });
    return { name: '', level, dataset: { ...image, cellData: attributesOf(doubles('f', values)) } };
  };
  const [low, high] = [12 * depth, 20 * depth];
  return hideCoveredCells([
    block(0, [0, 8, 0, 8, 0, 8 * depth]),
    block(1, [4, 12, 8, 16, low, high]),
    block(1, [4, 12, 16, 20, low, high]),
  ]);
}
