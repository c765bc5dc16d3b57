import { ON_WALL, type Lattice, type Walls } from './lattice';

/** The points, or the cell centres, of a lattice along one axis that lie within a grid. */
export interface Stations {
  /** The number of the first one in the lattice. */
  readonly first: number;
  /** For each: the grid's cell that holds it, and how far across that cell it lies. */
  readonly cells: Int32Array;
  readonly shares: Float64Array;
}

function cellAt(walls: ArrayLike<number>, place: number): number {
  const isRising = walls[1] > walls[0];
  let [low, high] = [0, walls.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (walls[middle] <= place === isRising) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function stationsOf(lattice: Lattice, { along }: Walls, axis: number, areCentres: boolean): Stations {
  const [walls, count] = [along[axis], lattice.cells[axis]];
  const [start, step, offset] = [lattice.start[axis], lattice.size[axis] / count, areCentres ? 0.5 : 0];
  const ends = [walls[0], walls[walls.length - 1]].map((wall) => (wall - start) / step - offset);
  const first = Math.max(0, Math.ceil(Math.min(...ends) - ON_WALL));
  const last = Math.min(areCentres ? count - 1 : count, Math.floor(Math.max(...ends) + ON_WALL));
  const cells = new Int32Array(Math.max(0, last - first + 1));
  const shares = new Float64Array(cells.length);
  for (let i = 0; i < cells.length; i++) {
    const place = start + (first + i + offset) * step;
    const cell = (cells[i] = cellAt(walls, place));
    const share = (place - walls[cell]) / (walls[cell + 1] - walls[cell]);
    shares[i] = share < ON_WALL ? 0 : share > 1 - ON_WALL ? 1 : share;
  }
  return { first, cells, shares };
}
