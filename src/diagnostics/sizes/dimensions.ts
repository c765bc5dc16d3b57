import { AXES, cellDimensions, extentOfDimensions, product } from '../../data/extent';
import type { Vector } from '../../data/vector';
import type { StoredArray } from '../../formats/stored-array';
import { supportFor, type Witnesses } from './counts';

export interface OtherDimensions {
  /** In points. */
  readonly dimensions: Vector;
  /** The data would also fit the declared size if it were in the other section. */
  readonly mayBeMisplaced: boolean;
}

export function cellsOf(dimensions: Vector): number {
  return product(cellDimensions(extentOfDimensions(dimensions)));
}

/** The same slip on some of the axes, the most axes first. */
function offByOne(declared: Vector, change: number): Vector[] {
  const changed = [7, 3, 5, 6, 1, 2, 4].map(
    (axes) => declared.map((size, axis) => size + ((axes >> axis) & 1) * change) as Vector,
  );
  return changed.filter((dimensions) => dimensions.every((size) => size >= 1));
}

/** The sizes that differ on one axis only and give `points` points. */
function solvedFor(declared: Vector, points: number): Vector[] {
  return AXES.flatMap((axis) => {
    const size = points / product(declared.with(axis, 1) as Vector);
    return Number.isInteger(size) && size >= 1 ? [declared.with(axis, size) as Vector] : [];
  });
}

/** The size of a grid that its arrays agree on, if that is not the declared one. NaN marks a size that is lost. */
export function dimensionsShownBy(
  witnesses: Witnesses,
  declared: Vector,
  axes: readonly StoredArray[],
): OtherDimensions | undefined {
  const tuplesUnder =
    (dimensions: Vector) =>
    (array: StoredArray): number => {
      if (array.role === 'coordinates') return dimensions[axes.indexOf(array)];
      return array.role === 'cell' ? cellsOf(dimensions) : product(dimensions);
    };
  const arrays = [...witnesses.keys()];
  const anchors: Witnesses = new Map(
    [...witnesses].filter(([{ role }]) => role === 'points' || role === 'coordinates'),
  );
  if (anchors.size > 0 && supportFor(anchors, tuplesUnder(declared)) === anchors.size) return undefined;

  const sizeAlong = (axis: number): number => {
    const possible = witnesses.get(axes[axis]) ?? [];
    return possible.includes(declared[axis]) ? declared[axis] : possible[0] || declared[axis];
  };
  const fromAxes = axes.length === 3 ? [AXES.map(sizeAlong) as Vector] : [];
  const pointArray = arrays.find(({ role }) => role === 'points') ?? arrays.find(({ role }) => role === 'point');
  const solved = (witnesses.get(pointArray!) ?? []).flatMap((points) => solvedFor(declared, points));
  const slips = [...offByOne(declared, -1), ...offByOne(declared, 1)];
  const declaredSupport = supportFor(witnesses, tuplesUnder(declared));
  const ranked = [...fromAxes, ...slips, ...solved]
    .map((dimensions) => ({ dimensions, support: supportFor(witnesses, tuplesUnder(dimensions)) }))
    .filter(({ dimensions }) => supportFor(anchors, tuplesUnder(dimensions)) === anchors.size)
    .sort((a, b) => b.support - a.support);
  const best = ranked.at(0);
  if (
    !best ||
    best.support <= declaredSupport ||
    (anchors.size === 0 && declaredSupport > 0 && best.support < 3 * declaredSupport)
  )
    return undefined;

  const isLost = declared.some(Number.isNaN);
  const changed = AXES.filter((axis) => best.dimensions[axis] !== declared[axis]);
  const isEverywhere = AXES.every((axis) => changed.includes(axis) || declared[axis] <= 2);
  const isSlip = slips.includes(best.dimensions);
  if (anchors.size === 0 && !isLost) {
    // Any array length fits some size, so one array proves only the usual slip, and twice the size is components.
    const isMultiple = Number.isInteger(product(best.dimensions) / product(declared));
    const sections = new Set(arrays.map(({ role }) => role)).size;
    const isFlat = changed.length === 1 && changed[0] === 2 && best.dimensions[2] === 1 && declared[2] === 2;
    if (!(isSlip && (isEverywhere || isFlat)) && (best.support < 2 || (isMultiple && sections < 2))) return undefined;
  }
  const rivals = ranked.filter(
    ({ dimensions, support }) =>
      support === best.support && dimensions.some((size, axis) => size !== best.dimensions[axis]),
  );
  if (!isSlip && !fromAxes.includes(best.dimensions) && rivals.length > 0) return undefined;
  const misplaced = supportFor(witnesses, ({ role }) =>
    role === 'point' ? cellsOf(declared) : role === 'cell' ? product(declared) : NaN,
  );
  const mayBeMisplaced = misplaced === witnesses.size;
  return mayBeMisplaced && !pointArray ? undefined : { dimensions: best.dimensions, mayBeMisplaced };
}
