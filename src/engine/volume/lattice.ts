import { IDENTITY_DIRECTION, type Dataset } from '../../data/dataset';
import { AXES, pointDimensions, product } from '../../data/extent';
import { cross, dot, type Vector } from '../../data/vector';
import { longestAffordable } from '../../filters/shared/reduce-grid';

type Three<T> = readonly [T, T, T];

/** A solid grid whose walls stand across three axes. */
export interface Walls {
  readonly axes: Three<Vector>;
  /** Where the walls are, in multiples of each axis. They rise or fall throughout. */
  readonly along: Three<ArrayLike<number>>;
}

/** Even cells, along the axes of the grids that they cover. */
export interface Lattice {
  readonly axes: Three<Vector>;
  readonly start: Vector;
  readonly size: Vector;
  readonly cells: Vector;
  readonly reduced: boolean;
}

export const MOST_CELLS = 256 ** 3;
const MOST_TEXELS = 257 ** 3;
/** Every graphics card that is still in use takes this many along an axis. */
const LONGEST = 2048;
/** Along an axis. An image takes no room to declare billions. */
const MOST_WALLS = 2 ** 20;
/** A few tiny cells do not earn a small dataset more texels than this. */
const SMALL_DATA_TEXELS = 129 ** 3;
/** Along an axis whose walls are uneven, so that they are drawn near where they stand. */
const FEWEST_UNEVEN_CELLS = 128;
/** A place within this share of a cell from a wall is on it. */
export const ON_WALL = 1e-3;

const three = <T>(make: (axis: number) => T): [T, T, T] => [make(0), make(1), make(2)];

function isInOrder(walls: ArrayLike<number>): boolean {
  const span = walls[walls.length - 1] - walls[0];
  for (let i = 1; i < walls.length; i++) if (!((walls[i] - walls[i - 1]) / span > 0)) return false;
  return true;
}

export function wallsOf(dataset: Dataset): Walls | undefined {
  if (dataset.kind !== 'image' && dataset.kind !== 'rectilinear') return undefined;
  const points = pointDimensions(dataset.extent);
  if (Math.min(...points) < 2 || Math.max(...points) > MOST_WALLS) return undefined;
  const direction = dataset.kind === 'image' ? dataset.direction : IDENTITY_DIRECTION;
  const axes = three((axis) => three((row) => direction[3 * row + axis]));
  const along = three((axis) => {
    if (dataset.kind === 'rectilinear') return dataset.coordinates[axis];
    const across = cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
    const origin = dot(dataset.origin, across) / dot(axes[axis], across);
    return new Float64Array(points[axis]).map(
      (_, i) => origin + (dataset.extent[2 * axis] + i) * dataset.spacing[axis],
    );
  });
  return along.every(isInOrder) ? { axes, along } : undefined;
}

/** Whether one lattice can stand for them all. */
export function fitsLattice(datasets: readonly Dataset[]): boolean {
  const turns = new Set(datasets.map((dataset) => wallsOf(dataset)?.axes.join()));
  return turns.size === 1 && !turns.has(undefined);
}

function coverOf(walls: readonly ArrayLike<number>[]): { start: number; size: number; needed: number; best: number } {
  let [start, end, finest] = [Infinity, -Infinity, Infinity];
  for (const own of walls) {
    start = Math.min(start, own[0], own[own.length - 1]);
    end = Math.max(end, own[0], own[own.length - 1]);
    for (let i = 1; i < own.length; i++) finest = Math.min(finest, Math.abs(own[i] - own[i - 1]));
  }
  const size = end - start;
  const needed = Math.min(2 ** 30, Math.round(size / finest));
  const isOnLattice = (wall: number): boolean => (((wall - start) / size) * needed + ON_WALL) % 1 < 2 * ON_WALL;
  const isEven = walls.every((own) => Array.from(own).every(isOnLattice));
  return { start, size, needed, best: isEven ? needed : Math.max(needed + 1, FEWEST_UNEVEN_CELLS) };
}

/** As fine as the finest of the grids, as far as the texels allow. */
export function latticeOver(grids: readonly Walls[]): Lattice {
  const covers = three((axis) => coverOf(grids.map(({ along }) => along[axis])));
  const points = grids.reduce((total, { along }) => total + product(three((axis) => along[axis].length)), 0);
  const budget = Math.min(MOST_TEXELS, Math.max(SMALL_DATA_TEXELS, 8 * points));
  const best = three((axis) => Math.min(covers[axis].best, LONGEST - 1));
  const most = longestAffordable(best, ([x, y, z]) => (x + 1) * (y + 1) * (z + 1), budget);
  const cells = three((axis) => Math.min(best[axis], most));
  return {
    axes: grids[0].axes,
    start: three((axis) => covers[axis].start),
    size: three((axis) => covers[axis].size),
    cells,
    reduced: AXES.some((axis) => cells[axis] < covers[axis].needed),
  };
}
