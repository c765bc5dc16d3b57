// What a cut through a polygon or polyhedron looks like in space, which its corners' sides alone do not tell.
import { along, cross, dot, normalize, subtract, type Vector } from '../../data/vector';
import { scramble } from '../shared/scramble';
import type { Crossing } from './cut-loops';
import { fillLoops } from './holes';
import { triangulateLoop } from './loop-triangles';

/** The share of a cell's clearance by which the cut is moved to tell apart the crossings at one corner. */
const NUDGE = 1e-7;
/** Far less than a nudge, and far more than rounding. */
const SHAKE = 1e-12;
/** Points count as on a line or in a plane within this share of their spread, which allows for single precision. */
const FLAT = 1e-5;

/** The smallest size of a value, zeros aside. */
export function clearanceOf(values: Iterable<number>): number {
  let clearance = Infinity;
  for (const value of values) if (value !== 0) clearance = Math.min(clearance, Math.abs(value));
  return clearance;
}

/**
 * Where a cut that just misses all corners would cross an edge, given the values at its ends. Its loops neither touch
 * nor cross. A positive `clearance` puts zeros above the cut.
 */
export function nudgedCrossing(from: Vector, to: Vector, start: number, end: number, clearance: number): Vector {
  return along(from, subtract(to, from), (start + NUDGE * clearance) / (start - end));
}

function longest(vectors: readonly Vector[]): Vector {
  return vectors.reduce((best, vector) => (dot(vector, vector) > dot(best, best) ? vector : best));
}

/**
 * Sorts the crossings of a concave polygon along the line of the cut, on which inside and outside alternate. Those of
 * a cut that bends stay as they are.
 */
export function inLine(crossings: Crossing[], positions: readonly Vector[], isStraight: boolean): Crossing[] {
  const offsets = positions.map((position) => subtract(position, positions[0]));
  const line = longest(offsets);
  if (!isStraight && offsets.some((offset) => Math.hypot(...cross(offset, line)) > FLAT * dot(line, line)))
    return crossings;
  const order = crossings.map((_, i) => i).sort((a, b) => dot(offsets[a], line) - dot(offsets[b], line));
  // The boundary rises above the cut at even places, and each pair must still begin with such a one.
  if (order[0] % 2 === 1) order.reverse();
  return isStraight || order.every((i, place) => i % 2 === place % 2) ? order.map((i) => crossings[i]) : crossings;
}

function isFlat(positions: readonly Vector[]): boolean {
  const offsets = positions.map((position) => subtract(position, positions[0]));
  const line = longest(offsets);
  const normal = normalize(longest(offsets.map((offset) => cross(offset, line))));
  return offsets.every((offset) => Math.abs(dot(offset, normal)) <= FLAT * Math.hypot(...line));
}

/** Positions of which no three are in line. Filling would pass over the middle one, and leave a crack beside it. */
function shaken<Corner>(
  corners: readonly Corner[],
  positionOf: (corner: Corner) => Vector,
): (corner: Corner) => Vector {
  const offsets = corners.map((corner) => subtract(positionOf(corner), positionOf(corners[0])));
  const shake = (SHAKE * Math.hypot(...longest(offsets))) / 2 ** 31;
  return (corner) => {
    const i = corners.indexOf(corner);
    return along(offsets[i], [scramble(3 * i + 1), scramble(3 * i + 2), scramble(3 * i + 3)], shake);
  };
}

/** Polygons that span the loops of a cut: flat ones where the loops lie in a plane, and triangles otherwise. */
export function spanLoops<Corner>(
  loops: Corner[][],
  positionOf: (corner: Corner) => Vector,
  shareFace: (a: Corner, b: Corner) => boolean,
): Corner[][] {
  if (loops.length === 0) return loops;
  if (isFlat(loops.flat().map(positionOf)))
    return loops.length > 1 ? fillLoops(loops, shaken(loops.flat(), positionOf)) : loops;
  return loops.flatMap((loop) => {
    const positions = new Map(loop.map((corner) => [corner, positionOf(corner)]));
    const length = (a: Corner, b: Corner): number => Math.hypot(...subtract(positions.get(a)!, positions.get(b)!));
    const penalty = loop.length * loop.reduce((sum, corner) => sum + length(corner, loop[0]), 0);
    return triangulateLoop(loop, (a, b) => length(a, b) + (shareFace(a, b) ? 2 * penalty : 0));
  });
}
