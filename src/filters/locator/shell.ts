import earcut from 'earcut';
import type { Faces } from '../../data/cells/solid-faces';
import { cross, dot, subtract, vectorAt, type Vector } from '../../data/vector';
import { woundAlike } from '../shared/winding';
import { polygonNormal } from './polygon';

/**
 * The faces of a polyhedron as triangles that all face the same way. Corners are numbered as the cell lists its
 * points; after those comes the centre of each of the `fans`.
 */
export interface Shell {
  readonly triangles: Int32Array;
  readonly fans: Faces;
}

/** The triangles of a face that cannot be seen whole from its centre, by position in the face. */
function concaveTriangles(corners: readonly Vector[]): number[] | undefined {
  const normal = new Float64Array(3);
  polygonNormal(corners.flat(), corners.length, normal);
  const centre = [0, 1, 2].map((axis) => corners.reduce((sum, at) => sum + at[axis], 0) / corners.length) as Vector;
  const turn = (a: Vector, b: Vector, c: Vector): number => dot(cross(subtract(b, a), subtract(c, a)), normal);
  if (corners.every((corner, i) => turn(centre, corner, corners[(i + 1) % corners.length]) >= 0)) return undefined;
  const sizes = normal.map(Math.abs);
  const along = sizes.indexOf(Math.max(...sizes));
  const ids = earcut(corners.flatMap((corner) => [corner[(along + 1) % 3], corner[(along + 2) % 3]]));
  let area = 0;
  for (let i = 0; i < ids.length; i += 3) area += turn(corners[ids[i]], corners[ids[i + 1]], corners[ids[i + 2]]);
  return area < 0 ? ids.reverse() : ids;
}

/** A fan about the centre of a face is the same from both of its cells, so a warped face leaves no gap. */
export function shellOf(faces: Faces, ids: readonly number[], arms: Float64Array): Shell {
  const numbers = new Map(ids.map((id, i) => [id, i]));
  const whole = faces.filter((face) => face.length > 2 && face.every((id) => numbers.has(id)));
  const own = whole.map((face) => face.map((id) => numbers.get(id)!));
  const fans: (readonly number[])[] = [];
  const triangles = woundAlike(own).flatMap((face) => {
    if (face.length === 3) return face;
    const cut = concaveTriangles(face.map((corner) => vectorAt(arms, corner)));
    if (cut) return cut.map((i) => face[i]);
    const centre = ids.length + fans.push(face) - 1;
    return face.flatMap((corner, i) => [centre, corner, face[(i + 1) % face.length]]);
  });
  return { triangles: Int32Array.from(triangles), fans };
}
