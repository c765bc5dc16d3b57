import { FaceCollector } from '../../src/data/cells/face-streams';
import { arrayNamed, loadedArray, NO_ATTRIBUTES, type Attributes, type DataArray } from '../../src/data/data-array';
import { cellCount, IDENTITY_DIRECTION } from '../../src/data/dataset';
import type { Cells, Dataset, ImageGrid, Mesh } from '../../src/data/dataset';
import type { Extent } from '../../src/data/extent';
import { GHOST_ARRAY } from '../../src/data/ghosts';
import { UNWATCHED } from '../../src/data/task';

export interface PlainCell {
  type: number;
  ids: number[];
  faces?: number[][];
}

/** A dataset as scripts/fixtures describes it. */
export interface PlainDataset {
  kind: Dataset['kind'];
  points?: number[];
  cells?: PlainCell[];
  coordinates?: number[][];
  field: number[];
  weights?: number[];
  degrees?: number[];
}

const NO_ARRAYS = { pointData: NO_ATTRIBUTES, cellData: NO_ATTRIBUTES, fieldData: [] };

export function cellsOf(list: readonly PlainCell[]): Cells {
  const offsets = new Int32Array(list.length + 1);
  const faces = new FaceCollector();
  list.forEach((cell, i) => {
    offsets[i + 1] = offsets[i] + cell.ids.length;
    faces.addCell((cell.faces ?? []).map((face) => Int32Array.from(face)));
  });
  return {
    types: Uint8Array.from(list, ({ type }) => type),
    offsets,
    connectivity: Int32Array.from(list.flatMap(({ ids }) => ids)),
    faces: list.some((cell) => cell.faces) ? faces.finish() : undefined,
  };
}

export function meshOf(points: readonly (number | number[])[], cells: readonly PlainCell[]): Mesh {
  return { kind: 'unstructured', points: Float64Array.from(points.flat()), cells: cellsOf(cells), ...NO_ARRAYS };
}

export function imageOf(extent: Extent, rest: Partial<ImageGrid> = {}): ImageGrid {
  const placement = {
    origin: [0, 0, 0],
    spacing: [1, 1, 1],
    direction: IDENTITY_DIRECTION,
  } satisfies Partial<ImageGrid>;
  return { kind: 'image', extent, ...placement, ...NO_ARRAYS, ...rest };
}

export function doubles(name: string, values: readonly number[], components = 1): DataArray {
  return loadedArray(name, 'Float64', components, Float64Array.from(values));
}

export function attributesOf(...arrays: DataArray[]): Attributes {
  return { arrays, active: {} };
}

export function ghosts(flags: readonly number[]): Attributes {
  return attributesOf(loadedArray(GHOST_ARRAY, 'UInt8', 1, Uint8Array.from(flags)));
}

export function count(length: number, first = 0): number[] {
  return Array.from({ length }, (_, i) => first + i);
}

export async function valuesOf(attributes: Attributes, name: string): Promise<unknown[]> {
  return [...(await arrayNamed(attributes, name)!.load(UNWATCHED))];
}

/** The cell array `number` counts the cells from 1. */
export function datasetOf({ points, cells, coordinates, field, weights, degrees, ...rest }: PlainDataset): Dataset {
  const bare = {
    ...NO_ARRAYS,
    ...rest,
    ...(points && { points: Float64Array.from(points) }),
    ...(cells && { cells: cellsOf(cells) }),
    ...(coordinates && { coordinates: coordinates.map((axis) => Float64Array.from(axis)) }),
  } as Dataset;
  const numbers = count(cellCount(bare), 1);
  const allDegrees = numbers.flatMap(() => degrees ?? []);
  return {
    ...bare,
    pointData: {
      arrays: [doubles('field', field), ...(weights ? [doubles('weights', weights)] : [])],
      active: weights ? { RationalWeights: 'weights' } : {},
    },
    cellData: {
      arrays: [doubles('number', numbers), ...(degrees ? [doubles('degrees', allDegrees, 3)] : [])],
      active: degrees ? { HigherOrderDegrees: 'degrees' } : {},
    },
  };
}
