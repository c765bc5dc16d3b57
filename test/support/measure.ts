import { CellReader } from '../../src/data/cells/cell-reader';
import { DIMENSION } from '../../src/data/cells/cell-types';
import { arrayNamed } from '../../src/data/data-array';
import { cellCount, type Dataset, type Mesh } from '../../src/data/dataset';
import { UNWATCHED } from '../../src/data/task';
import { cross, dot, normalize, subtract, vectorAt, type Vector } from '../../src/data/vector';
import type { Step } from '../../src/data/steps';
import { polygonsOf } from '../../src/filters/shared/flat-cells';
import { outcomeOf } from './pipelines';

export async function filtered(input: Dataset, ...steps: Step[]): Promise<Mesh> {
  return (await outcomeOf([input], steps)).blocks[0].dataset as Mesh;
}

type Simplex = [size: number, ids: number[]];

/** A fan of triangles. Where the polygon is concave, some count as negative. */
function fan(mesh: Mesh, ids: number[]): Simplex[] {
  const arms = ids.map((id) => subtract(vectorAt(mesh.points, id), vectorAt(mesh.points, ids[0])));
  const areas = arms.slice(2).map((arm, i) => cross(arms[i + 1], arm));
  const normal = normalize(areas.reduce((a, b): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]], [0, 0, 0]));
  return areas.map((area, i) => [dot(area, normal) / 2, [ids[0], ids[i + 1], ids[i + 2]]]);
}

function simplices(mesh: Mesh, reader: CellReader): Simplex[] {
  const ids = reader.points();
  if (DIMENSION[reader.type] === 0) return ids.map((id) => [1, [id]]);
  if (DIMENSION[reader.type] === 2) return polygonsOf(reader).flatMap((polygon) => fan(mesh, polygon));
  const length = (a: number, b: number) => Math.hypot(...subtract(vectorAt(mesh.points, a), vectorAt(mesh.points, b)));
  return ids.slice(1).map((id, i) => [length(ids[i], id), [ids[i], id]]);
}

/**
 * For each of the dimensions 0, 1 and 2: the number, length or area of the cells, and the integrals over them of the
 * point array `field` and the cell array `number`.
 */
export async function sumsOf(mesh: Mesh): Promise<number[][]> {
  const field = (await arrayNamed(mesh.pointData, 'field')?.load(UNWATCHED)) as Float64Array | undefined;
  const numbers = (await arrayNamed(mesh.cellData, 'number')?.load(UNWATCHED)) as Float64Array | undefined;
  const sums = [0, 1, 2].map(() => [0, 0, 0]);
  const reader = new CellReader(mesh);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    reader.moveTo(cell);
    for (const [size, ids] of simplices(mesh, reader)) {
      const row = sums[ids.length - 1];
      row[0] += size;
      row[1] += (size * ids.reduce((sum, id) => sum + (field?.[id] ?? 0), 0)) / ids.length;
      row[2] += size * (numbers?.[cell] ?? 0);
    }
  }
  return sums;
}

export async function areaOf(input: Dataset, ...steps: Step[]): Promise<number> {
  return (await sumsOf(await filtered(input, ...steps)))[2][0];
}

export async function lengthOf(input: Dataset, ...steps: Step[]): Promise<number> {
  return (await sumsOf(await filtered(input, ...steps)))[1][0];
}

/** The volume inside a closed surface, which is positive if its polygons face outwards. */
export function enclosedVolume(mesh: Mesh): number {
  const reader = new CellReader(mesh);
  let volume = 0;
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    reader.moveTo(cell);
    const [first, ...rest] = reader.points().map((id) => vectorAt(mesh.points, id));
    for (let i = 1; i < rest.length; i++) volume += dot(first, cross(rest[i - 1], rest[i])) / 6;
  }
  return volume;
}

/** The edges that only one polygon has. A closed surface has none. */
export function openEdges(mesh: Mesh): string[] {
  const open = new Set<string>();
  const reader = new CellReader(mesh);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    reader.moveTo(cell);
    reader.points().forEach((id, i, ids) => {
      const next = ids[(i + 1) % ids.length];
      const edge = id < next ? `${id},${next}` : `${next},${id}`;
      if (!open.delete(edge)) open.add(edge);
    });
  }
  return [...open];
}
