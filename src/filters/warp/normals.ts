import { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION, IS_CURVED, cellTypeInfo } from '../../data/cells/cell-types';
import { REFERENCE_CORNERS } from '../../data/cells/solid-faces';
import { boundsOfPoints } from '../../data/coordinates';
import { cellCount, type PointDataset } from '../../data/dataset';
import type { Task } from '../../data/task';
import type { Numbers, Reals } from '../../data/value-types';
import { axisVector, sizeOf } from '../../data/vector';
import { activeNumbers } from '../shared/named-arrays';

/** Adds twice the area of a triangle, as a vector along its normal. */
function addArea(points: Reals, a: number, b: number, c: number, area: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    area[axis] +=
      (points[3 * b + u] - points[3 * a + u]) * (points[3 * c + v] - points[3 * a + v]) -
      (points[3 * b + v] - points[3 * a + v]) * (points[3 * c + u] - points[3 * a + u]);
  }
}

function cornerCount({ type, size }: CellReader): number {
  if (type === CellType.QuadraticPolygon) return size / 2;
  if (IS_CURVED[type]) return REFERENCE_CORNERS[cellTypeInfo(type)!.base!].length;
  return type === CellType.Pixel ? 3 : size;
}

/** For each point, the sum of the areas of its flat cells as vectors. */
function areasAtPoints(dataset: PointDataset, points: Reals, task: Task): Float64Array {
  const sums = new Float64Array(points.length);
  const reader = new CellReader(dataset);
  const area = new Float64Array(3);
  const share = (first: number, end: number): void => {
    for (let i = first; i < end; i++)
      for (let axis = 0; axis < 3; axis++) sums[3 * reader.point(i) + axis] += area[axis];
    area.fill(0);
  };
  for (let cell = 0, cells = cellCount(dataset); cell < cells; cell++) {
    if ((cell & 0xffff) === 0) task.report('Finding normals', cell / cells);
    reader.moveTo(cell);
    if (DIMENSION[reader.type] !== 2) continue;
    const isStrip = reader.type === CellType.Strip;
    for (let i = 2, corners = cornerCount(reader); i < corners; i++) {
      const turn = isStrip ? i % 2 : 0;
      addArea(points, reader.point(isStrip ? i - 2 : 0), reader.point(i - 1 + turn), reader.point(i - turn), area);
      if (isStrip) share(i - 2, i + 1);
    }
    if (!isStrip) share(0, reader.size);
  }
  return sums;
}

/**
 * A normal for each point, or one for all: the data's own, else the axis along which the data is flat, else those of
 * its polygons. Where there is none it is z.
 */
export async function normalsOf(dataset: PointDataset, points: Reals, task: Task): Promise<Numbers> {
  const own = await activeNumbers(dataset.pointData, 'Normals', 3, task);
  if (own) return own;
  const size = sizeOf(boundsOfPoints(points) ?? [0, 0, 0, 0, 0, 0]);
  const flat = size.lastIndexOf(0);
  if (flat >= 0) return Float64Array.from(axisVector(flat));
  const normals = areasAtPoints(dataset, points, task);
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = length > 0 ? normals[at + axis] / length : +(axis === 2);
  }
  return normals;
}
