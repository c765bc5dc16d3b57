// The benchmark's datasets, which fill the unit cube.
import { CellType } from '../../../src/data/cells/cell-types';
import type { Vector } from '../../../src/data/vector';

export interface Column {
  readonly name: string;
  readonly components: number;
  /** Ids are written with 64 bits, as VTK writes them. */
  readonly values: Float32Array | Int32Array | Uint8Array;
}

export interface Mesh {
  readonly points: Column;
  readonly cells: readonly [connectivity: Column, offsets: Column, types: Column];
  readonly arrays: readonly Column[];
}

export interface Image {
  readonly size: Vector;
  readonly arrays: readonly Column[];
}

/** A corner's bits are its steps along x, y and z. */
const HEXAHEDRON = [0, 1, 3, 2, 4, 5, 7, 6];
/** Five tetrahedra fill a cube. Its neighbours are mirrored, so that their faces match. */
const TETRAHEDRA = [1, 2, 4, 7, 0, 1, 2, 4, 3, 2, 1, 7, 5, 1, 4, 7, 6, 4, 2, 7];
const MIRRORED = TETRAHEDRA.map((_, i) => TETRAHEDRA[i % 4 < 2 ? i ^ 1 : i] ^ 1);

export function pressure(x: number, y: number, z: number): number {
  return Math.sin(8 * x + 2 * z) * Math.cos(7 * y) + Math.cos(9 * z - 2 * y);
}

export function column(name: string, values: Column['values'], components = 1): Column {
  return { name, components, values };
}

function cellsOf([nx, ny, nz]: Vector, isSplit: boolean): Mesh['cells'] {
  const [corners, type] = isSplit ? [4, CellType.Tetra] : [8, CellType.Hexahedron];
  const ids = new Int32Array(nx * ny * nz * (isSplit ? TETRAHEDRA : HEXAHEDRON).length);
  for (let k = 0, at = 0; k < nz; k++)
    for (let j = 0; j < ny; j++)
      for (let i = 0; i < nx; i++)
        for (const corner of isSplit ? ((i + j + k) % 2 ? MIRRORED : TETRAHEDRA) : HEXAHEDRON)
          ids[at++] = i + (corner & 1) + (nx + 1) * (j + ((corner >> 1) & 1) + (ny + 1) * (k + (corner >> 2)));
  const ends = new Int32Array(ids.length / corners).map((_, cell) => corners * (cell + 1));
  const types = new Uint8Array(ends.length).fill(type);
  return [column('connectivity', ids), column('offsets', ends), column('types', types)];
}

/** So many cubes along each axis, with jittered points. With `slabs`, it is that slab of the unit cube along z. */
export function meshOf(cubes: Vector, isSplit: boolean, [slab, slabs] = [0, 1]): Mesh {
  const [nx, ny, nz] = cubes;
  const count = (nx + 1) * (ny + 1) * (nz + 1);
  const [points, p, T, U] = [3, 1, 1, 3].map((components) => new Float32Array(components * count));
  let seed = 1;
  const jitter = (): number => 0.3 * ((seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5);
  for (let k = 0, id = 0; k <= nz; k++)
    for (let j = 0; j <= ny; j++)
      for (let i = 0; i <= nx; i++, id++) {
        const [x, y, z] = [(i + jitter()) / nx, (j + jitter()) / ny, (slab + (k + jitter()) / nz) / slabs];
        points.set([x, y, z], 3 * id);
        U.set([y * z, 1 - x, x * y], 3 * id);
        [p[id], T[id]] = [pressure(x, y, z), 290 + 40 * x * z + 10 * Math.sin(4 * y)];
      }
  const arrays = [column('p', p), column('T', T), column('U', U, 3)];
  return { points: column('Points', points, 3), cells: cellsOf(cubes, isSplit), arrays };
}

export function imageOf(side: number, valueAt = pressure): Image {
  const p = new Float32Array(side ** 3);
  for (let k = 0, id = 0; k < side; k++)
    for (let j = 0; j < side; j++)
      for (let i = 0; i < side; i++) p[id++] = valueAt(i / (side - 1), j / (side - 1), k / (side - 1));
  return { size: [side, side, side], arrays: [column('p', p)] };
}
