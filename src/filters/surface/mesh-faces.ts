import { CellReader } from '../../data/cells/cell-reader';
import { CellType, DIMENSION } from '../../data/cells/cell-types';
import { facesOfType } from '../../data/cells/solid-faces';
import { pointCount, type Mesh } from '../../data/dataset';
import { idList } from '../../data/growable';
import { REPORT_MASK, type Task } from '../../data/task';
import { gatherTuples } from '../../data/tuples';
import { scramble } from '../shared/scramble';

const [NEXT, HIGHEST, SUM, HASH, CELL, FACE, ENTRY_SIZE] = [0, 1, 2, 3, 4, 5, 6];

/**
 * The faces that have been seen once, listed under their lowest point. A face leaves when its twin arrives, so memory
 * follows the front between visited and unvisited cells, not the size of the mesh.
 */
class UnpairedFaces {
  private readonly heads: Int32Array;
  /** Entry 0 is not used, so that 0 can end a list. */
  private entries = new Int32Array(ENTRY_SIZE * 4096);
  private used = ENTRY_SIZE;
  private free = 0;

  constructor(points: number) {
    this.heads = new Int32Array(points);
  }

  /** The lowest id, the highest and the sum identify a triangle, which therefore needs no hash. */
  toggleTriangle(a: number, b: number, c: number, cell: number, face: number): void {
    if (a === b || b === c || a === c) return;
    const low = a < b ? a : b;
    const high = a < b ? b : a;
    this.toggle(c < low ? c : low, c > high ? c : high, (a + b + c) | 0, 0, cell, face);
  }

  /** Repeated corners are skipped, so that the face of a collapsed cell matches the triangle beside it. */
  togglePolygon(ids: ArrayLike<number>, size: number, cell: number, face: number): void {
    let lowest = ids[0];
    let highest = ids[0];
    let sum = 0;
    let hash = 0;
    let distinct = 0;
    for (let i = 0, previous = ids[size - 1]; i < size; previous = ids[i++]) {
      const id = ids[i];
      if (id === previous) continue;
      if (id < lowest) lowest = id;
      if (id > highest) highest = id;
      sum = (sum + id) | 0;
      hash ^= scramble(id);
      distinct++;
    }
    if (distinct >= 3) this.toggle(lowest, highest, sum, distinct === 3 ? 0 : hash, cell, face);
  }

  /** Pairs of cell and face number. */
  remaining(): Int32Array {
    const { heads, entries } = this;
    const found = idList();
    for (let point = 0; point < heads.length; point++) {
      for (let entry = heads[point]; entry !== 0; entry = entries[entry + NEXT]) {
        found.push(entries[entry + CELL]);
        found.push(entries[entry + FACE]);
      }
    }
    return found.finish();
  }

  private toggle(lowest: number, highest: number, sum: number, hash: number, cell: number, face: number): void {
    const { heads } = this;
    let { entries } = this;
    for (let entry = heads[lowest], before = 0; entry !== 0; before = entry, entry = entries[entry + NEXT]) {
      if (entries[entry + HIGHEST] !== highest || entries[entry + SUM] !== sum || entries[entry + HASH] !== hash)
        continue;
      if (before === 0) heads[lowest] = entries[entry + NEXT];
      else entries[before + NEXT] = entries[entry + NEXT];
      entries[entry + NEXT] = this.free;
      this.free = entry;
      return;
    }
    const entry = this.takeEntry();
    entries = this.entries;
    entries[entry + NEXT] = heads[lowest];
    entries[entry + HIGHEST] = highest;
    entries[entry + SUM] = sum;
    entries[entry + HASH] = hash;
    entries[entry + CELL] = cell;
    entries[entry + FACE] = face;
    heads[lowest] = entry;
  }

  private takeEntry(): number {
    const { free } = this;
    if (free !== 0) {
      this.free = this.entries[free + NEXT];
      return free;
    }
    if (this.used === this.entries.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.entries);
      this.entries = larger;
    }
    return (this.used += ENTRY_SIZE) - ENTRY_SIZE;
  }
}

/** Pairs of cell and face number for the faces that only one visible solid has. */
export function outerMeshFaces(mesh: Mesh, hidden: Uint8Array | undefined, task: Task): Int32Array {
  const { types, offsets, connectivity } = mesh.cells;
  const unpaired = new UnpairedFaces(pointCount(mesh));
  const reader = new CellReader(mesh);
  const ids = new Int32Array(8);
  let hasListedFaces = false;
  for (let cell = 0; cell < types.length; cell++) {
    if ((cell & REPORT_MASK) === 0) task.report('Finding the surface', cell / types.length);
    const type = types[cell];
    if (DIMENSION[type] !== 3 || hidden?.[cell]) continue;
    if (type === CellType.Polyhedron || type === CellType.ConvexPointSet) {
      hasListedFaces = true;
      reader.moveTo(cell);
      for (const [face, loop] of reader.faces().entries()) unpaired.togglePolygon(loop, loop.length, cell, face);
      continue;
    }
    const faces = facesOfType(type)!;
    const start = offsets[cell];
    for (let face = 0; face < faces.length; face++) {
      const corners = faces[face];
      if (corners.length === 3) {
        const a = connectivity[start + corners[0]];
        unpaired.toggleTriangle(a, connectivity[start + corners[1]], connectivity[start + corners[2]], cell, face);
      } else {
        for (let i = 0; i < corners.length; i++) ids[i] = connectivity[start + corners[i]];
        unpaired.togglePolygon(ids, corners.length, cell, face);
      }
    }
  }
  return hasListedFaces ? byCell(unpaired.remaining()) : unpaired.remaining();
}

/** Brings the faces of each cell together, so that those of a polyhedron are worked out once. */
function byCell(pairs: Int32Array): Int32Array {
  const order = Int32Array.from({ length: pairs.length / 2 }, (_, i) => i).sort((a, b) => pairs[2 * a] - pairs[2 * b]);
  return gatherTuples(pairs, 2, order);
}
