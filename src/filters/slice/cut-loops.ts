import { FIXED_SIZE } from '../../data/cells/cell-types';
import { facesOfType, type Faces } from '../../data/cells/solid-faces';
import { triangulateLoop } from './loop-triangles';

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

/** Whether two crossings lie on one face. A triangle's side between them could meet one from the next cell. */
export function shareFace(faces: Faces, first: Crossing, second: Crossing): boolean {
  return faces.some((face) => [...first, ...second].every((corner) => face.includes(corner)));
}

/** How a cut passes through one type of solid. Its loops and triangles face the corners that lie above. */
export interface CutCase {
  /** The corner above and the corner below for each crossing, loop after loop. */
  readonly ends: Uint8Array;
  /** The number of crossings up to the end of each loop. */
  readonly loopEnds: Uint8Array;
  /** Three crossings for each. */
  readonly triangles: Uint8Array;
}

const CASES = Array.from({ length: 256 }, (): (CutCase | undefined)[] => []);

function deriveCase(faces: Faces, mask: number): CutCase {
  const loops = cutLoops(faces, (corner) => ((mask >> corner) & 1) === 1);
  const crossings = loops.flat();
  const triangles = loops.flatMap((loop) => triangulateLoop(loop, (a, b) => +shareFace(faces, a, b)).flat());
  return {
    ends: Uint8Array.from(crossings.flat()),
    loopEnds: Uint8Array.from(loops, (loop) => crossings.indexOf(loop[0]) + loop.length),
    triangles: Uint8Array.from(triangles, (crossing) => crossings.indexOf(crossing)),
  };
}

/** The case for a type of solid whose corners above the cut are the set bits of `mask`. */
export function cutCase(type: number, mask: number): CutCase {
  if (CASES[type].length === 0) CASES[type] = new Array<undefined>(2 ** FIXED_SIZE[type]).fill(undefined);
  return (CASES[type][mask] ??= deriveCase(facesOfType(type)!, mask));
}
