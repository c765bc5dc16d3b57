import { idList } from '../../data/growable';
import { scramble } from '../shared/scramble';

const NEXT = 0;
const HIGHEST = 1;
const SUM = 2;
const HASH = 3;
const CELL = 4;
const FACE = 5;
const ENTRY_SIZE = 6;

/**
 * The faces that have been seen once, listed under their lowest point. A face leaves when its twin arrives, so memory
 * follows the front between visited and unvisited cells, not the size of the mesh.
 */
export class UnpairedFaces {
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
