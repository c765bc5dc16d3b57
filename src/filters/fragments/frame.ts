// Fragments are found in a frame along whose axes the cells of all blocks lie. Flat axes come last.
import { IDENTITY_DIRECTION, type ImageGrid, type RectilinearGrid, type TreeGrid } from '../../data/dataset';
import { LensError } from '../../data/errors';
import { AXES, pointDimensions } from '../../data/extent';
import { along, axisVector, cross, dot, normalize, subtract, type Vector } from '../../data/vector';

export type BoxGrid = ImageGrid | RectilinearGrid | TreeGrid;

export interface Frame {
  /** Where the frame's zero lies. It is off the world's only along flat axes. */
  readonly origin: Vector;
  /** Unit vectors, right-handed. */
  readonly axes: readonly Vector[];
  /** How many axes are not flat. Along the others, each cell reaches from 0 to 1. */
  readonly dimensions: number;
}

/** How a grid lies along one axis of the frame. */
export interface Ruler {
  /** The walls of its cells, rising. */
  readonly lines: Float64Array;
  /** The grid's own axis, and whether that runs the other way. */
  readonly axis: number;
  readonly isReversed: boolean;
}

/** Files give directions to about six digits. */
const SLACK = 1e-5;

export const RESAMPLE_ADVICE = 'Put a "Probe" step on a grid, then "Point data to cells", before this one.';

interface Placement {
  readonly origin: Vector;
  readonly directions: Vector[];
  readonly coordinates: readonly ArrayLike<number>[];
}

function placementOf(grid: BoxGrid): Placement {
  const matrix = grid.kind === 'image' ? grid.direction : IDENTITY_DIRECTION;
  const directions = AXES.map((axis): Vector => [matrix[axis], matrix[3 + axis], matrix[6 + axis]]);
  if (grid.kind !== 'image')
    return { origin: [0, 0, 0], directions, coordinates: (grid.kind === 'tree' ? grid.forest : grid).coordinates };
  const coordinates = pointDimensions(grid.extent).map((length, axis) =>
    Float64Array.from({ length }, (_, i) => (grid.extent[2 * axis] + i) * grid.spacing[axis]),
  );
  return { origin: grid.origin, directions, coordinates };
}

function firstCorner({ origin, directions, coordinates }: Placement): Vector {
  return AXES.reduce((place, axis) => along(place, directions[axis], coordinates[axis][0]), origin);
}

/** The volume of the frame's unit cube, which is below 1 if its axes are skew. */
export function unitVolume({ axes }: Pick<Frame, 'axes'>): number {
  return dot(axes[0], cross(axes[1], axes[2]));
}

export function componentsOf(vector: Vector, axes: Frame['axes']): Vector {
  const volume = unitVolume({ axes });
  return AXES.map((axis) => dot(vector, cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3])) / volume) as Vector;
}

/** Grids that differ only in the order and sense of their axes get the same frame. */
export function frameOf(grid: BoxGrid): Frame {
  const placement = placementOf(grid);
  const leading = (vector: Vector): number => vector.findIndex((part) => Math.abs(part) > 0.57);
  const axes = placement.directions
    .filter((_, axis) => placement.coordinates[axis].length > 1)
    .map((direction) => normalize(direction))
    .map((unit) => along([0, 0, 0], unit, Math.sign(unit[leading(unit)] ?? NaN)))
    .sort((a, b) => leading(a) - leading(b));
  const dimensions = axes.length;
  if (axes.length === 0) axes.push(axisVector(0));
  if (axes.length === 1) axes.push(normalize(cross(axes[0], axisVector((leading(axes[0]) + 1) % 3))));
  if (axes.length === 2) axes.push(normalize(cross(axes[0], axes[1])));
  if (unitVolume({ axes }) < 0) axes[2] = subtract([0, 0, 0], axes[2]);
  if (!(unitVolume({ axes }) > SLACK))
    throw new LensError('The directions of the image do not span space, so its cells have no volume.');
  const corner = componentsOf(firstCorner(placement), axes);
  const origin = AXES.slice(dimensions).reduce<Vector>((sum, axis) => along(sum, axes[axis], corner[axis]), [0, 0, 0]);
  return { origin, axes, dimensions };
}

function misfit(): LensError {
  return new LensError(`The blocks do not share their axes, or if flat their plane. ${RESAMPLE_ADVICE}`);
}

export function rulersOf(grid: BoxGrid, { axes, origin, dimensions }: Frame): Ruler[] {
  const placement = placementOf(grid);
  const corner = firstCorner(placement);
  const start = componentsOf(subtract(corner, origin), axes);
  const steps = placement.directions.map((direction) => componentsOf(direction, axes));
  const spanned = AXES.filter((axis) => placement.coordinates[axis].length > 1);
  const flat = AXES.filter((axis) => !spanned.includes(axis));
  if (spanned.length !== dimensions) throw misfit();
  return AXES.map((target) => {
    if (target >= dimensions) {
      if (Math.abs(start[target]) > SLACK * Math.hypot(...corner)) throw misfit();
      return { lines: Float64Array.of(0, 1), axis: flat[target - dimensions], isReversed: false };
    }
    const isAlong = (step: Vector): boolean =>
      AXES.every((other) => other === target || Math.abs(step[other]) < SLACK * Math.abs(step[target]));
    const axis = spanned.find((each) => isAlong(steps[each]));
    if (axis === undefined) throw misfit();
    const own = placement.coordinates[axis];
    const lines = Float64Array.from(own, (place) => start[target] + (place - own[0]) * steps[axis][target]);
    const isReversed = lines[1] < lines[0];
    if (isReversed) lines.reverse();
    if (!lines.every((place, i) => Number.isFinite(place) && (i === 0 || place > lines[i - 1])))
      throw new LensError(`The ${'xyz'[axis]} coordinates of the grid must be finite, and only rise or only fall.`);
    return { lines, axis, isReversed };
  });
}

/** Turns places in the frame into places in the world. */
export function moveToWorld(points: Float64Array, { origin, axes, dimensions }: Frame): void {
  const [u, v, w] = axes.map((axis, number) => Float64Array.from(number < dimensions ? axis : [0, 0, 0]));
  for (let at = 0; at < points.length; at += 3) {
    const [x, y, z] = [points[at], points[at + 1], points[at + 2]];
    for (let row = 0; row < 3; row++) points[at + row] = origin[row] + x * u[row] + y * v[row] + z * w[row];
  }
}
