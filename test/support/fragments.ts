import assert from 'node:assert/strict';
import { imagePosition } from '../../src/data/coordinates';
import type { DataArray } from '../../src/data/data-array';
import type { Block, Dataset, ImageGrid, Mesh } from '../../src/data/dataset';
import { AXES, cellDimensions, type Extent } from '../../src/data/extent';
import { UNWATCHED } from '../../src/data/task';
import { cross, dot, subtract, vectorAt, type Vector } from '../../src/data/vector';
import { scramble } from '../../src/filters/shared/scramble';
import { attributesOf, doubles, imageOf, valuesOf } from './datasets';
import { outcomeOf } from './pipelines';

export type Field = (place: Vector) => number;

export function cellCentres(image: ImageGrid): Vector[] {
  const { extent } = image;
  const [nx, ny, nz] = cellDimensions(extent);
  return Array.from({ length: nx * ny * nz }, (_, cell) => {
    const index = [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
    const middle = AXES.map(
      (axis) => extent[2 * axis] + index[axis] + (extent[2 * axis + 1] > extent[2 * axis] ? 0.5 : 0),
    );
    return imagePosition(image, middle as Vector);
  });
}

/** An image whose cell arrays hold fields at the cells' centres. A lone field is named `vf`. */
export function sampled(extent: Extent, fields: Field | Record<string, Field>, rest?: Partial<ImageGrid>): ImageGrid {
  const image = imageOf(extent, rest);
  const centres = cellCentres(image);
  const named = Object.entries(typeof fields === 'function' ? { vf: fields } : fields);
  return { ...image, cellData: attributesOf(...named.map(([name, field]) => doubles(name, centres.map(field)))) };
}

export function withCellArrays<D extends Dataset>(dataset: D, ...arrays: DataArray[]): D {
  return { ...dataset, cellData: attributesOf(...dataset.cellData.arrays, ...arrays) };
}

/** Fractions that are even within each unit cube, and unrelated between cubes. */
export function noise(seed: number): Field {
  return (place) => (place.reduce((hash, x) => scramble(hash + Math.floor(x) + 99), seed) >>> 0) / 2 ** 32;
}

export interface Found {
  /** Each column's values. */
  table: Record<string, number[]>;
  meshes: Mesh[];
  notes: readonly string[];
  /** The volume within each fragment's surface; for outlines in a plane of constant z, the area. */
  enclosed: number[];
}

/** Each edge must be run along as often one way as the other, by the same fragment. So must each end of a line. */
function measureClosed({ points, cells }: Mesh, ids: number[], enclosed: number[]): void {
  const balance = new Map<number, number>();
  const add = (key: number, by: number) => balance.set(key, (balance.get(key) ?? 0) + by);
  const owners: number[] = [];
  ids.forEach((id, cell) => {
    const corners = [...cells.connectivity.subarray(cells.offsets[cell], cells.offsets[cell + 1])];
    const [a, b, c] = corners.map((corner) => vectorAt(points, corner));
    enclosed[id] += c ? dot(a, cross(subtract(b, a), subtract(c, a))) / 6 : cross(a, b)[2] / 2;
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % corners.length];
      if ((owners[from] ??= id) !== id) assert.fail('Two fragments share a point.');
      if (c) add(Math.min(from, to) * points.length + Math.max(from, to), Math.sign(to - from));
      else add(from, i ? 1 : -1);
    });
  });
  assert.equal([...balance.values()].filter(Boolean).length, 0, 'open edges');
}

/** Runs the step, and checks that every surface is closed. */
export async function fragmentsOf(input: readonly (Block | Dataset)[], given: object = {}): Promise<Found> {
  const { blocks, tables, notes = [] } = await outcomeOf(input, [{ type: 'fragments', fraction: 'vf', ...given }]);
  const table: Found['table'] = {};
  for (const column of tables![0].columns) table[column.name] = [...((await column.load(UNWATCHED)) as Float64Array)];
  const enclosed = table.id.map(() => 0);
  for (const { name, dataset } of blocks)
    if (!name.endsWith('boxes'))
      measureClosed(dataset as Mesh, (await valuesOf(dataset.cellData, 'id')) as number[], enclosed);
  return { table, enclosed, notes, meshes: blocks.map(({ dataset }) => dataset as Mesh) };
}
