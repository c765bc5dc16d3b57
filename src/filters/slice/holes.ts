import earcut from 'earcut';
import { cross, subtract, type Vector } from '../../data/vector';

type Outline = readonly (readonly [number, number])[];

/** Loops in one plane, as seen along the axis that shows them best. */
function flatten(loops: readonly (readonly Vector[])[]): Outline[] {
  const shadows = [0, 0, 0];
  for (const loop of loops) {
    for (let i = 2; i < loop.length; i++) {
      const area = cross(subtract(loop[i - 1], loop[0]), subtract(loop[i], loop[0]));
      area.forEach((part, axis) => (shadows[axis] += Math.abs(part)));
    }
  }
  const along = shadows.indexOf(Math.max(...shadows));
  return loops.map((loop) => loop.map((point) => [point[(along + 1) % 3], point[(along + 2) % 3]]));
}

function contains(outline: Outline, [x, y]: Outline[number]): boolean {
  let isInside = false;
  outline.forEach(([x0, y0], i) => {
    const [x1, y1] = outline[(i + 1) % outline.length];
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) isInside = !isInside;
  });
  return isInside;
}

function signedArea(outline: Outline): number {
  const [x, y] = outline[0];
  return outline.slice(2).reduce((sum, [x1, y1], i) => {
    const [x0, y0] = outline[i + 1];
    return sum + (x0 - x) * (y1 - y) - (x1 - x) * (y0 - y);
  }, 0);
}

/**
 * Polygons that cover what lies inside an odd number of loops, which must not touch. A loop with holes becomes
 * triangles that face as it does, because no cell can have a hole.
 */
export function fillLoops<Corner>(loops: readonly Corner[][], positionOf: (corner: Corner) => Vector): Corner[][] {
  const outlines = flatten(loops.map((loop) => loop.map(positionOf)));
  const all = loops.map((_, i) => i);
  const around = all.map((inner) => all.filter((i) => i !== inner && contains(outlines[i], outlines[inner][0])));
  return all.flatMap((outer) => {
    const depth = around[outer].length;
    if (depth % 2 === 1) return [];
    const holes = all.filter((i) => around[i].length === depth + 1 && around[i].includes(outer));
    if (holes.length === 0) return [loops[outer]];
    const corners = [...loops[outer]];
    const holeStarts = holes.map((hole) => corners.push(...loops[hole]) - loops[hole].length);
    const coordinates = [outer, ...holes].flatMap((i) => outlines[i].flat());
    const ids = earcut(coordinates, holeStarts);
    if (signedArea(outlines[outer]) < 0) ids.reverse();
    return Array.from({ length: ids.length / 3 }, (_, i) => ids.slice(3 * i, 3 * i + 3).map((id) => corners[id]));
  });
}
