import { AXES } from '../../data/extent';
import type { RegionTree } from '../../data/regions';
import type { Task } from '../../data/task';
import { sizeOf, type Bounds } from '../../data/vector';
import type { Centres } from './centres';
import { selectAmong } from './select';

export interface KdPartition {
  readonly tree: RegionTree;
  readonly boxes: readonly Bounds[];
  readonly counts: Int32Array;
  readonly regionOf: Int32Array;
}

/** Coordinates that differ by less than this share of their size tie, so that rounding decides nothing. */
const ROUNDING = 1e-12;

function withSide(box: Bounds, side: number, value: number): Bounds {
  return box.map((old, i) => (i === side ? value : old)) as Bounds;
}

function noiseOf(box: Bounds, axis: number): number {
  return ROUNDING * Math.max(Math.abs(box[2 * axis]), Math.abs(box[2 * axis + 1]));
}

function longestFirst(box: Bounds): number[] {
  const size = sizeOf(box);
  const noise = Math.max(...AXES.map((axis) => noiseOf(box, axis)));
  return [...AXES].sort((a, b) => (Math.abs(size[a] - size[b]) <= noise ? a - b : size[b] - size[a]));
}

function rangeAt(values: Float64Array, ids: Int32Array): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < ids.length; i++) {
    const value = values[ids[i]];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Puts first the ids whose value is at most `limit`, keeps the order on both sides, and counts them. */
function putFirst(ids: Int32Array, values: Float64Array, limit: number, spare: Int32Array): number {
  let kept = 0;
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    ids[kept] = spare[i - kept] = id;
    kept += +(values[id] <= limit);
  }
  ids.set(spare.subarray(0, ids.length - kept), kept);
  return kept;
}

/** Cuts `bounds` into regions whose numbers of centres differ by one at most. */
export function kdPartition(centres: Centres, bounds: Bounds, regions: number, task: Task): KdPartition {
  const total = centres[0].length;
  const order = new Int32Array(total);
  for (let i = 0; i < total; i++) order[i] = i;
  const [keys, spare] = [new Float64Array(total), new Int32Array(total)];
  const startOf = (region: number): number => Math.floor((region * total) / regions);
  const boxes: Bounds[] = [];

  /** Centres that tie on one axis are told apart by the next, and last by their order. */
  function putLowestFirst(all: Int32Array, count: number, axes: readonly number[], reach: Bounds): void {
    let ids = all;
    for (const axis of axes) {
      if (count === 0 || count === ids.length) return;
      const [values, noise] = [centres[axis], noiseOf(reach, axis)];
      const middle = selectAmong(values, ids, count, keys);
      ids = ids.subarray(0, putFirst(ids, values, middle + noise, spare));
      const below = putFirst(ids, values, middle - noise - Number.MIN_VALUE, spare);
      ids = ids.subarray(below);
      count -= below;
    }
  }

  /** As in VTK, `reach` chooses the axis: it is the box, drawn in to the centres along each axis that was cut. */
  function split(first: number, end: number, box: Bounds, reach: Bounds): RegionTree {
    if (end - first === 1) return boxes.push(box) - 1;
    task.report('Partitioning', first / regions);
    const ids = order.subarray(startOf(first), startOf(end));
    const middle = first + ((end - first) >> 1);
    const count = startOf(middle) - startOf(first);
    const longest = longestFirst(reach);
    const axis = longest.find((each) => differ(centres[each], ids, noiseOf(reach, each))) ?? longest[0];
    putLowestFirst(ids, count, [axis, ...longest.filter((other) => other !== axis)], reach);
    const [low, high] = [2 * axis, 2 * axis + 1];
    const rangeOf = (part: Int32Array, end: number): [number, number] =>
      part.length > 0 ? rangeAt(centres[axis], part) : [box[end], box[end]];
    const [below, above] = [rangeOf(ids.subarray(0, count), low), rangeOf(ids.subarray(count), high)];
    const at = Math.min(box[high], Math.max(box[low], below[1] / 2 + above[0] / 2));
    const within = ([from, to]: number[]): Bounds => withSide(withSide(reach, low, from), high, to);
    return {
      axis,
      at,
      below: split(first, middle, withSide(box, high, at), within(below)),
      above: split(middle, end, withSide(box, low, at), within(above)),
    };
  }

  const tree = split(0, regions, bounds, bounds);
  const counts = Int32Array.from(boxes, (_, region) => startOf(region + 1) - startOf(region));
  return { tree, boxes, counts, regionOf: regionsOf(order, counts, spare) };
}

function differ(values: Float64Array, ids: Int32Array, noise: number): boolean {
  for (let i = 1; i < ids.length; i++) if (Math.abs(values[ids[i]] - values[ids[0]]) > noise) return true;
  return false;
}

function regionsOf(order: Int32Array, counts: Int32Array, out: Int32Array): Int32Array {
  for (let region = 0, at = 0; region < counts.length; region++)
    for (const end = at + counts[region]; at < end; at++) out[order[at]] = region;
  return out;
}
