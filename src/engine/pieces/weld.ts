import { pointCount, type Mesh } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { PointSet } from '../../data/trees/point-set';
import type { Values } from '../../data/value-types';

/** For each point, the first one at its place. Pieces meet there, though each has its own copy. */
export function firstAtPlace(mesh: Mesh, task: Task): Int32Array {
  const { points } = mesh;
  const places = new PointSet();
  const [firstOfPlace, firsts] = [new Int32Array(pointCount(mesh)), new Int32Array(pointCount(mesh))];
  for (let point = 0, known = 0; point < firsts.length; point++) {
    if ((point & REPORT_MASK) === 0) task.report('Matching points', point / firsts.length);
    // Adding zero turns -0 into 0.
    const place = places.idOf(points[3 * point] + 0, points[3 * point + 1] + 0, points[3 * point + 2] + 0);
    if (place === known) firstOfPlace[known++] = point;
    firsts[point] = firstOfPlace[place];
  }
  return firsts;
}

function keepApartWhereUnlike(twins: Int32Array, values: Values, components: number): void {
  for (let point = 0; point < twins.length; point++) {
    for (let i = 0; i < components && twins[point] !== point; i++)
      if (!Object.is(values[point * components + i], values[twins[point] * components + i])) twins[point] = point;
  }
}

/** Makes cells share the points that have the same place and the same values, which loses nothing. */
export async function weld(mesh: Mesh, firsts: Int32Array, task: Task): Promise<Mesh> {
  const twins = firsts.slice();
  for (const array of mesh.pointData.arrays) keepApartWhereUnlike(twins, await array.load(task), array.components);
  const renumbered = <T extends { connectivity: Int32Array }>(list: T): T => ({
    ...list,
    connectivity: list.connectivity.map((point) => twins[point]),
  });
  const { cells } = mesh;
  return { ...mesh, cells: { ...renumbered(cells), faces: cells.faces && renumbered(cells.faces) } };
}
