import { typesAmong } from '../../data/cells/cell-dimensions';
import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { facesOfType, type Faces } from '../../data/cells/solid-faces';
import { pointCount, type Cells, type Mesh } from '../../data/dataset';
import { REPORT_MASK, type Task } from '../../data/task';
import { BATCH } from '../shared/corner-bits';
import { scramble } from '../shared/scramble';

const { Tetra, Voxel, Hexahedron } = CellType;

/** The hash of a face, from the sum of its corners' scrambled ids. */
function hashOf(sum: number): number {
  const mixed = Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
  return mixed ^ (mixed >>> 13);
}

function markTetrahedron(ids: Int32Array, at: number, keys: Int32Array, marks: Int32Array): void {
  const a = ids[at];
  const b = ids[at + 1];
  const c = ids[at + 2];
  const d = ids[at + 3];
  const sum = (keys[a] + keys[b] + keys[c] + keys[d]) | 0;
  const withoutA = hashOf((sum - keys[a]) | 0);
  const withoutB = hashOf((sum - keys[b]) | 0);
  const withoutC = hashOf((sum - keys[c]) | 0);
  const withoutD = hashOf((sum - keys[d]) | 0);
  const all = withoutA ^ withoutB ^ withoutC ^ withoutD;
  marks[a] ^= all ^ withoutA;
  marks[b] ^= all ^ withoutB;
  marks[c] ^= all ^ withoutC;
  marks[d] ^= all ^ withoutD;
}

/** `turn` is 1 for a hexahedron, whose third and fourth corners on each layer are a voxel's fourth and third. */
function markBox(ids: Int32Array, at: number, turn: number, keys: Int32Array, marks: Int32Array): void {
  const a = ids[at];
  const b = ids[at + 1];
  const c = ids[at + 2 + turn];
  const d = ids[at + 3 - turn];
  const e = ids[at + 4];
  const f = ids[at + 5];
  const g = ids[at + 6 + turn];
  const h = ids[at + 7 - turn];
  const left = hashOf((keys[a] + keys[c] + keys[e] + keys[g]) | 0);
  const right = hashOf((keys[b] + keys[d] + keys[f] + keys[h]) | 0);
  const front = hashOf((keys[a] + keys[b] + keys[e] + keys[f]) | 0);
  const back = hashOf((keys[c] + keys[d] + keys[g] + keys[h]) | 0);
  const bottom = hashOf((keys[a] + keys[b] + keys[c] + keys[d]) | 0);
  const top = hashOf((keys[e] + keys[f] + keys[g] + keys[h]) | 0);
  marks[a] ^= left ^ front ^ bottom;
  marks[b] ^= right ^ front ^ bottom;
  marks[c] ^= left ^ back ^ bottom;
  marks[d] ^= right ^ back ^ bottom;
  marks[e] ^= left ^ front ^ top;
  marks[f] ^= right ^ front ^ top;
  marks[g] ^= left ^ back ^ top;
  marks[h] ^= right ^ back ^ top;
}

function markFaces(ids: Int32Array, at: number, faces: Faces, keys: Int32Array, marks: Int32Array): void {
  for (let face = 0; face < faces.length; face++) {
    const corners = faces[face];
    let sum = 0;
    for (let i = 0; i < corners.length; i++) sum = (sum + keys[ids[at + corners[i]]]) | 0;
    const hash = hashOf(sum);
    for (let i = 0; i < corners.length; i++) marks[ids[at + corners[i]]] ^= hash;
  }
}

function markCells(
  cells: Cells,
  hidden: Uint8Array | undefined,
  first: number,
  keys: Int32Array,
  marks: Int32Array,
): void {
  const { types, offsets, connectivity: ids } = cells;
  for (let cell = first, end = Math.min(types.length, first + BATCH); cell < end; cell++) {
    const type = types[cell];
    if (hidden && hidden[cell]) continue;
    if (type === Tetra) markTetrahedron(ids, offsets[cell], keys, marks);
    else if (type === Hexahedron || type === Voxel) markBox(ids, offsets[cell], +(type === Hexahedron), keys, marks);
    else if (DIMENSION[type] === 3) markFaces(ids, offsets[cell], facesOfType(type)!, keys, marks);
  }
}

function fillKeys(keys: Int32Array, first: number): void {
  for (let point = first, end = Math.min(keys.length, first + BATCH); point < end; point++)
    keys[point] = scramble(point + 1);
}

function fillRim(marks: Int32Array, first: number, rim: Uint8Array): void {
  for (let point = first, end = Math.min(rim.length, first + BATCH); point < end; point++)
    rim[point] = +(marks[point] !== 0);
}

/**
 * 1 for the points that may lie on the surface. Each face flips the bits of its hash at its corners, so at an inner
 * point, where all faces come in pairs, nothing is left. One outer point in 2^32 is missed by chance, so a face counts
 * as inner only if fewer than two of its corners are marked.
 */
export function rimPoints(mesh: Mesh, hidden: Uint8Array | undefined, task: Task): Uint8Array {
  const { cells } = mesh;
  const rim = new Uint8Array(pointCount(mesh));
  if (typesAmong(cells).some((type) => DIMENSION[type] === 3 && !facesOfType(type))) return rim.fill(1);
  const [keys, marks] = [new Int32Array(rim.length), new Int32Array(rim.length)];
  for (let first = 0; first < rim.length; first += BATCH) fillKeys(keys, first);
  for (let first = 0; first < cells.types.length; first += BATCH) {
    if ((first & REPORT_MASK) === 0) task.report('Finding the surface', first / cells.types.length / 2);
    markCells(cells, hidden, first, keys, marks);
  }
  for (let first = 0; first < rim.length; first += BATCH) fillRim(marks, first, rim);
  return rim;
}
