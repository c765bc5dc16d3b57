import type { Grid } from './dataset';
import { AXES, cellDimensions, pointDimensions, type Extent } from './extent';
import { DUPLICATE_CELL, ghostFlags } from './ghosts';
import type { Task } from './task';

/** A piece without its ghost layers of points or of cells, which have the same flag. Nothing if it is all ghosts. */
export async function ownedExtent(piece: Grid, on: 'pointData' | 'cellData', task: Task): Promise<Extent | undefined> {
  const { extent } = piece;
  const flags = await ghostFlags(piece[on], task);
  if (!flags) return extent;
  const [nx, ny, nz] = (on === 'cellData' ? cellDimensions : pointDimensions)(extent);
  const [low, high] = [[nx, ny, nz], AXES.map(() => -1)];
  for (let row = 0; row < ny * nz; row++) {
    let [first, last] = [0, nx - 1];
    while (first < nx && flags[row * nx + first] & DUPLICATE_CELL) first++;
    if (first === nx) continue;
    while (flags[row * nx + last] & DUPLICATE_CELL) last--;
    const [j, k] = [row % ny, Math.floor(row / ny)];
    [low[0], low[1], low[2]] = [Math.min(low[0], first), Math.min(low[1], j), Math.min(low[2], k)];
    [high[0], high[1], high[2]] = [Math.max(high[0], last), Math.max(high[1], j), k];
  }
  if (high[0] < 0) return undefined;
  return AXES.flatMap((axis) => {
    const [start, end] = [extent[2 * axis], extent[2 * axis + 1]];
    return [start + low[axis], Math.min(end, start + high[axis] + Number(on === 'cellData'))];
  }) as Extent;
}
