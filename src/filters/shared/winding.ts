import type { CellReader } from '../../data/cells/cell-reader';
import { facesOfType, type Faces } from '../../data/cells/solid-faces';
import { pointReader, type PointReader } from '../../data/coordinates';
import type { Dataset } from '../../data/dataset';
import type { Reals } from '../../data/value-types';
import { cross, dot, subtract, type Vector } from '../../data/vector';

const FANS = new Array<Uint8Array | undefined>(256).fill(undefined);

function farTriangles(type: number): Uint8Array {
  const far = facesOfType(type)!.filter((face) => !face.includes(0));
  return Uint8Array.from(far.flatMap((face) => face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner])));
}

/** The corners of the triangles of a solid's faces that do not touch corner 0. */
export function fanOf(type: number): Uint8Array {
  return (FANS[type] ??= farTriangles(type));
}

/** Finds which way round the solids of a dataset are, since files hold them either way. */
export class Winding {
  private readonly points?: Reals;
  private readonly read: PointReader;
  private readonly position = new Float64Array(3);
  private readonly arms = new Float64Array(36);

  constructor(dataset: Dataset) {
    this.read = pointReader(dataset);
    if ('points' in dataset) this.points = dataset.points;
  }

  positionOf(point: number): Vector {
    const { position } = this;
    this.read(point, position);
    return [position[0], position[1], position[2]];
  }

  /** About six times the volume of a linear solid of fixed faces: negative if those of its type face inwards. */
  signedSize(reader: CellReader): number {
    const { arms, points, position } = this;
    for (let i = 0; i < reader.size; i++) {
      const point = reader.point(i);
      if (!points) this.read(point, position);
      for (let axis = 0; axis < 3; axis++) {
        const at = points ? points[3 * point + axis] : position[axis];
        arms[3 * i + axis] = i === 0 ? at : at - arms[axis];
      }
    }
    return this.sizeOfArms(reader.type);
  }

  private sizeOfArms(type: number): number {
    const { arms } = this;
    const fan = fanOf(type);
    let size = 0;
    for (let i = 0; i < fan.length; i += 3) {
      const a = 3 * fan[i];
      const b = 3 * fan[i + 1];
      const c = 3 * fan[i + 2];
      size +=
        arms[a] * (arms[b + 1] * arms[c + 2] - arms[b + 2] * arms[c + 1]) +
        arms[a + 1] * (arms[b + 2] * arms[c] - arms[b] * arms[c + 2]) +
        arms[a + 2] * (arms[b] * arms[c + 1] - arms[b + 1] * arms[c]);
    }
    return size;
  }

  /** The faces of any solid, by point id, all turned to face outwards. */
  outwardFaces(reader: CellReader): Faces {
    const faces = woundAlike(reader.faces().filter((face) => face.length > 2));
    if (faces.length === 0) return faces;
    const origin = this.positionOf(faces[0][0]);
    let size = 0;
    for (const face of faces) {
      const arms = face.map((point) => subtract(this.positionOf(point), origin));
      for (let i = 2; i < arms.length; i++) size += dot(arms[0], cross(arms[i - 1], arms[i]));
    }
    return size < 0 ? faces.map(turned) : faces;
  }
}

export function turned<Corner>(face: readonly Corner[]): Corner[] {
  return [...face].reverse();
}

/** Turns faces so that neighbours run along their common edge in opposite directions. */
export function woundAlike(faces: Faces): Faces {
  const numbers = new Map<number, number>();
  for (const face of faces) for (const point of face) if (!numbers.has(point)) numbers.set(point, numbers.size);
  const firstOnEdge = new Map<number, [face: number, rises: boolean]>();
  const neighbours = faces.map((): [face: number, isOpposed: boolean][] => []);
  faces.forEach((face, index) =>
    face.forEach((point, i) => {
      const [from, to] = [numbers.get(point)!, numbers.get(face[(i + 1) % face.length])!];
      const edge = Math.min(from, to) * numbers.size + Math.max(from, to);
      const other = from === to ? undefined : firstOnEdge.get(edge);
      if (!other) return void firstOnEdge.set(edge, [index, from < to]);
      neighbours[index].push([other[0], other[1] === from < to]);
      neighbours[other[0]].push([index, other[1] === from < to]);
    }),
  );
  const isTurned = new Map<number, boolean>();
  for (const start of faces.keys()) {
    const queue = isTurned.has(start) ? [] : [start];
    for (const face of queue) {
      if (face === start) isTurned.set(start, false);
      for (const [next, isOpposed] of neighbours[face]) {
        if (isTurned.has(next)) continue;
        isTurned.set(next, isTurned.get(face) !== isOpposed);
        queue.push(next);
      }
    }
  }
  return faces.map((face, index) => (isTurned.get(index) ? turned(face) : face));
}
