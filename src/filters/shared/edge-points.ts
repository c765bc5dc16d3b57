import { PairIndex } from './pair-index';

const NEXT = 0;
const SECOND = 1;
const POINT = 2;
const ENTRY_SIZE = 3;
/** The edges of a point that has more than this are hashed, so that the hub of a fan costs no more than others. */
const LONGEST_LIST = 12;

/** The point on each edge, listed under the edge's first end. Neighbours lie close in memory, as in no hash table. */
export class EdgePoints {
  private readonly heads: Int32Array;
  private entries: Int32Array;
  /** Place 0 is not used, so that 0 can end a list. */
  private used = 1;
  private overflow?: PairIndex;

  constructor(points: number, likelyEdges = 64) {
    this.heads = new Int32Array(points);
    this.entries = new Int32Array(ENTRY_SIZE * (likelyEdges + 2));
  }

  /** The edge's point, which becomes `point` if the edge is new. Its ends must always come in the same order. */
  getOrSet(first: number, second: number, point: number): number {
    const { entries, heads, used } = this;
    let length = 0;
    for (let at = heads[first]; at !== 0; at = entries[at + NEXT], length++) {
      if (entries[at + SECOND] === second) return entries[at + POINT];
    }
    if (length === LONGEST_LIST) return (this.overflow ??= new PairIndex()).getOrSet(first, second, point);
    entries[used + NEXT] = heads[first];
    entries[used + SECOND] = second;
    entries[used + POINT] = point;
    heads[first] = used;
    this.used = used + ENTRY_SIZE;
    if (used + 2 * ENTRY_SIZE > entries.length) this.grow();
    return point;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.entries.length);
    larger.set(this.entries);
    this.entries = larger;
  }
}
