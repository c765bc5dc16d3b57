import { CellReader } from '../../data/cells/cell-reader';
import { DIMENSION } from '../../data/cells/cell-types';
import type { Block } from '../../data/dataset';
import { hiddenCells } from '../../data/ghosts';
import type { Task } from '../../data/task';
import { withPoints } from '../../data/trees/leaf-mesh';
import { normalize } from '../../data/vector';
import type { Side } from '../filter';
import { distancesFrom, type Plane } from './plane-distances';
import { toleranceFor } from './slice-dataset';

/** How the cells that reach a plane lie, if there are any. A slice keeps vertices on either side, so they do not count. */
export async function sideOfPlane(
  input: readonly Block[],
  { origin, normal }: Plane,
  task: Task,
): Promise<Side | undefined> {
  let side: Side | undefined;
  for (const block of input) {
    const dataset = withPoints(block.dataset, task);
    const distances = distancesFrom({ origin, normal: normalize(normal) }, dataset);
    const [tolerance, hidden, reader] = [
      toleranceFor(distances),
      await hiddenCells(dataset, task),
      new CellReader(dataset),
    ];
    for (const cell of distances.cellsNear(tolerance, task)) {
      reader.moveTo(cell);
      if (hidden?.[cell] || DIMENSION[reader.type] < 1) continue;
      for (let i = 0; i < reader.size; i++) if (distances.at(reader.point(i)) < -tolerance) return 'behind';
      side = 'touching';
    }
  }
  return side;
}
