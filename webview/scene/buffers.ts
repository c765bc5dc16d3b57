import { BufferAttribute, BufferGeometry } from 'three';
import type { Primitives } from '../../src/protocol';
import { smoothNormals } from './normals';
import type { Shape } from './shaders';

export interface Buffers {
  readonly geometry: BufferGeometry;
  /** The point or cell whose value each vertex takes. Absent where the vertices are the points themselves. */
  readonly owners?: Uint32Array;
}

export function gather(values: Float32Array, components: number, ids: Uint32Array): Float32Array {
  const gathered = new Float32Array(ids.length * components);
  for (let i = 0; i < ids.length; i++) {
    for (let part = 0; part < components; part++) gathered[i * components + part] = values[ids[i] * components + part];
  }
  return gathered;
}

function repeatEach(ids: Uint32Array, times: number): Uint32Array {
  const repeated = new Uint32Array(ids.length * times);
  for (let i = 0; i < repeated.length; i++) repeated[i] = ids[Math.floor(i / times)];
  return repeated;
}

const RIBBON_CORNERS = [-1, 1, 1, 1, -1, -1, 1, -1];
const RIBBON_TRIANGLES = [0, 2, 1, 1, 2, 3];

/** Four vertices for each segment, which the shader spreads across the screen. */
function ribbons(positions: Float32Array, { points, cells }: Primitives, isByCell: boolean): Buffers {
  const ends = repeatEach(points, 2);
  const otherEnds = ends.map((_, i) => ends[i ^ 2]);
  const corners = new Float32Array(8 * cells.length).map((_, i) => RIBBON_CORNERS[i % 8]);
  const index = new Uint32Array(6 * cells.length).map((_, i) => 4 * Math.floor(i / 6) + RIBBON_TRIANGLES[i % 6]);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(gather(positions, 3, ends), 3))
    .setAttribute('otherEnd', new BufferAttribute(gather(positions, 3, otherEnds), 3))
    .setAttribute('sideAndEnd', new BufferAttribute(corners, 2))
    .setIndex(new BufferAttribute(index, 1));
  return { geometry, owners: isByCell ? repeatEach(cells, 4) : ends };
}

/** Primitives share their points, unless each needs its cell's colour. */
export function buffersFor(shape: Shape, positions: Float32Array, primitives: Primitives, isByCell: boolean): Buffers {
  if (shape === 'wideLines') return ribbons(positions, primitives, isByCell);
  const { points, cells } = primitives;
  const perPoint = (vectors: Float32Array): BufferAttribute =>
    new BufferAttribute(isByCell ? gather(vectors, 3, points) : vectors, 3);
  const geometry = new BufferGeometry().setAttribute('position', perPoint(positions));
  if (shape === 'triangles') geometry.setAttribute('normal', perPoint(smoothNormals(positions, points)));
  if (isByCell) return { geometry, owners: repeatEach(cells, points.length / cells.length) };
  return { geometry: geometry.setIndex(new BufferAttribute(points, 1)) };
}
