// What is measured on the surfaces: oriented boxes and clip depths.
import { loadedArray, type DataArray } from '../../data/data-array';
import { groupByValue, membersOf } from '../../data/groups';
import { once, type Loader, type Task } from '../../data/task';
import { BoxFitter } from './box-fitter';
import type { Cutter } from './cutters';
import type { Frame } from './frame';
import type { Skin } from './skin';

/** For each fragment: the box's centre, the lengths of its sides from the longest down, and their directions. */
export interface OrientedBoxes {
  readonly centres: Float64Array;
  readonly sizes: Float64Array;
  readonly axes: readonly Float64Array[];
}

/** A point that no element uses gets `count`. */
function fragmentsOfPoints({ points, connectivity, fragments, size }: Skin, count: number): Int32Array {
  const owners = new Int32Array(points.length / 3).fill(count);
  for (let element = 0; element < fragments.length; element++)
    for (let i = 0; i < size; i++) owners[connectivity[size * element + i]] = fragments[element];
  return owners;
}

function fitBoxes(skin: Skin, count: number, frame: Frame, task: Task): OrientedBoxes {
  const [centres, sizes, ...axes] = Array.from({ length: 5 }, () => new Float64Array(3 * count));
  const elements = groupByValue(skin.fragments, count);
  const points = groupByValue(fragmentsOfPoints(skin, count), count + 1);
  const fitter = new BoxFitter(skin, frame);
  const { reach, axes: found } = fitter;
  const side = (axis: number): number => reach[2 * axis + 1] - reach[2 * axis];
  const longestFirst = (a: number, b: number): number =>
    Math.abs(side(a) / side(b) - 1) < 1e-9 ? 0 : side(b) - side(a);
  for (let fragment = 0; fragment < count; fragment++) {
    if ((fragment & 0xff) === 0) task.report('Fitting boxes', fragment / count);
    fitter.fit(membersOf(elements, fragment), membersOf(points, fragment));
    [0, 1, 2].sort(longestFirst).forEach((axis, rank) => {
      sizes[3 * fragment + rank] = side(axis);
      for (let i = 0; i < 3; i++) {
        axes[rank][3 * fragment + i] = found[3 * axis + i];
        centres[3 * fragment + i] += (found[3 * axis + i] * (reach[2 * axis] + reach[2 * axis + 1])) / 2;
      }
    });
  }
  return { centres, sizes, axes };
}

export function orientedBoxes(skin: Skin, count: number, frame: Frame): Loader<OrientedBoxes> {
  return once(async (task) => fitBoxes(skin, count, frame, task));
}

export function boxColumns(boxes: Loader<OrientedBoxes>, tuples: number): DataArray[] {
  const column = (name: string, pick: (all: OrientedBoxes) => Float64Array): DataArray => ({
    name,
    type: 'Float64',
    components: 3,
    tuples,
    load: async (task) => pick(await boxes(task)),
  });
  return [
    column('boxCenter', ({ centres }) => centres),
    column('boxSize', ({ sizes }) => sizes),
    ...[0, 1, 2].map((rank) => column(`boxAxis${rank + 1}`, ({ axes }) => axes[rank])),
  ];
}

export function depthColumns(skin: Skin, count: number, cutter: Cutter): DataArray[] {
  const { points } = skin;
  const [least, greatest] = [new Float64Array(count).fill(Infinity), new Float64Array(count)];
  const owners = fragmentsOfPoints(skin, count);
  for (let point = 0; point < owners.length; point++) {
    const fragment = owners[point];
    if (fragment === count) continue;
    const depth = Math.max(0, cutter.depthAt(points[3 * point], points[3 * point + 1], points[3 * point + 2]));
    least[fragment] = Math.min(least[fragment], depth);
    greatest[fragment] = Math.max(greatest[fragment], depth);
  }
  return [loadedArray('clipDepthMin', 'Float64', 1, least), loadedArray('clipDepthMax', 'Float64', 1, greatest)];
}
