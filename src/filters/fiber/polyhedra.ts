import type { Reals } from '../../data/value-types';
import { along, cross, dot, subtract, vectorAt, type Vector } from '../../data/vector';
import { Triangulator } from '../shared/triangulator';

/** Bent faces always leave some slivers inside out. */
const HARMLESS_OVERLAP = 0.01;

/** Three ids for each triangle, wound as the polygon is. They do not depend on where or which way it is listed. */
export function trianglesOf(polygon: readonly number[], points?: Reals): number[] {
  const { length } = polygon;
  const first = polygon.reduce((lowest, id, i) => (id < polygon[lowest] ? i : lowest), 0);
  const isTurned = polygon[(first + 1) % length] > polygon[(first + length - 1) % length];
  const ids = Int32Array.from(polygon, (_, i) => polygon[(first + (isTurned ? length - i : i)) % length]);
  const triangles: number[] = [];
  const addTriangle = (_: number, a: number, b: number, c: number): void => {
    if (a !== b && b !== c && c !== a) triangles.push(a, isTurned ? c : b, isTurned ? b : c);
  };
  if (points) new Triangulator(points, ids, { addTriangle }).addPolygon(0, 0, length);
  else for (let i = 2; i < length; i++) addTriangle(0, ids[0], ids[i - 1], ids[i]);
  return triangles;
}

/**
 * The place from which a shell of outward triangles is best filled with tetrahedra: the centre, which comes after the
 * last of `ids`, or else the corner that sees most of it.
 */
export function coneOf(
  ids: readonly number[],
  triangles: readonly number[],
  points: Reals,
): { apex: number; overlaps: boolean } {
  const corners = ids.map((id) => vectorAt(points, id));
  const centre = corners.reduce((sum, corner) => along(sum, corner, 1 / ids.length), [0, 0, 0]);
  const overlapFrom = (apex: Vector): number => {
    let [volume, inverted] = [0, 0];
    for (let i = 0; i < triangles.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => subtract(corners[triangles[i + k]], apex));
      const part = dot(a, cross(b, c));
      volume += part;
      inverted -= Math.min(0, part);
    }
    return inverted / volume;
  };
  let [apex, least] = [ids.length, overlapFrom(centre)];
  for (let corner = 0; corner < ids.length && least > 1e-9; corner++) {
    const overlap = overlapFrom(corners[corner]);
    if (overlap < least) [apex, least] = [corner, overlap];
  }
  return { apex, overlaps: least > HARMLESS_OVERLAP };
}
