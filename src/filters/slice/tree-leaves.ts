import type { Mesh, TreeGrid } from '../../data/dataset';
import { AXES } from '../../data/extent';
import type { Task } from '../../data/task';
import { leafMesh } from '../../data/trees/leaf-mesh';
import { linePosition } from '../../data/trees/walk';
import type { Plane } from './plane-distances';

/** Far more than rounding can move a distance, as a share of the coordinates. Taking a leaf too many does no harm. */
const SLACK = 1e-11;

/** The leaves that come within `reach` of a plane, found without entering any node that does not. */
export function leavesNear(grid: TreeGrid, { origin, normal }: Plane, reach: number, task: Task): Mesh {
  const { coordinates } = grid.forest;
  const sizes = AXES.map((axis) => {
    const along = coordinates[axis];
    return Math.abs(normal[axis]) * Math.max(Math.abs(along[0]), Math.abs(along[along.length - 1]));
  });
  const margin = reach + SLACK * Math.max(...sizes);
  return leafMesh(grid, task, (_node, scale, i, j, k) => {
    let lowest = 0;
    let highest = 0;
    for (let axis = 0; axis < 3; axis++) {
      const index = axis === 0 ? i : axis === 1 ? j : k;
      const from = (linePosition(coordinates[axis], index, scale) - origin[axis]) * normal[axis];
      const to = (linePosition(coordinates[axis], index + 1, scale) - origin[axis]) * normal[axis];
      lowest += Math.min(from, to);
      highest += Math.max(from, to);
    }
    return lowest <= margin && highest >= -margin;
  });
}
