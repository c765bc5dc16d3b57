import { facesOfType, type Faces } from '../../data/cells/solid-faces';

/** An edge that the cut crosses: its end above the cut, then its end below. */
export type Crossing = readonly [above: number, below: number];

/** Puts the crossings of one face in such an order that the cut joins the first two, the next two, and so on. */
export type Pairing = (crossings: Crossing[]) => Crossing[];

/**
 * The crossings round a face, starting where its boundary rises above the cut. Taken two by two they cut off the
 * corners that lie above, a choice on which the cells at both sides of a face agree.
 */
export function crossingsOf(face: readonly number[], isAbove: (point: number) => boolean): Crossing[] {
  const start = face.findIndex((point) => !isAbove(point));
  const crossings: Crossing[] = [];
  for (let step = 0; start >= 0 && step < face.length; step++) {
    const [from, to] = [face[(start + step) % face.length], face[(start + step + 1) % face.length]];
    if (isAbove(from) !== isAbove(to)) crossings.push(isAbove(from) ? [from, to] : [to, from]);
  }
  return crossings;
}

/** The closed loops in which a cut meets a solid. The faces may be wound either way. */
export function cutLoops(faces: Faces, isAbove: (point: number) => boolean, pair?: Pairing): Crossing[][] {
  const segments: [Crossing, Crossing][] = [];
  for (const face of faces) {
    const found = crossingsOf(face, isAbove);
    const crossings = pair && found.length > 2 ? pair(found) : found;
    for (let i = 0; i < crossings.length; i += 2) segments.push([crossings[i + 1], crossings[i]]);
  }
  const same = (a: Crossing, b: Crossing): boolean => a[0] === b[0] && a[1] === b[1];
  const loops: Crossing[][] = [];
  while (segments.length > 0) {
    const loop: Crossing[] = segments.pop()!;
    for (;;) {
      const last = loop[loop.length - 1];
      const index = segments.findIndex(([from, to]) => same(from, last) || same(to, last));
      if (index < 0) break;
      const [[from, to]] = segments.splice(index, 1);
      const next = same(from, last) ? to : from;
      if (same(next, loop[0])) break;
      loop.push(next);
    }
    loops.push(loop);
  }
  return loops;
}

const CASES: (Crossing[][] | undefined)[][] = [];

/** The loops, by corner number, for a type of solid whose corners above the cut are the set bits of `mask`. */
export function caseLoops(type: number, mask: number): Crossing[][] {
  return ((CASES[type] ??= [])[mask] ??= cutLoops(facesOfType(type)!, (corner) => ((mask >> corner) & 1) === 1));
}
