import { idList } from '../../data/growable';
import { PairIndex } from './pair-index';

const [NEXT, HIGH, POINT] = [0, 1, 2];
/** The edges of a point that has more than this are hashed, so that the hub of a fan costs no more than others. */
const LONGEST_LIST = 12;

/** The point on each edge, listed under the edge's lower end. Neighbours lie close in memory, as in no hash table. */
export class EdgePoints {
  private readonly heads: Int32Array;
  /** Place 0 is not used, so that 0 can end a list. */
  private readonly entries = idList(0);
  private overflow?: PairIndex;

  constructor(points: number) {
    this.heads = new Int32Array(points);
  }

  /** The edge's point, which becomes `point` if the edge is new. */
  getOrSet(low: number, high: number, point: number): number {
    const { entries, heads } = this;
    const { items } = entries;
    let length = 0;
    for (let at = heads[low]; at !== 0; at = items[at + NEXT], length++) {
      if (items[at + HIGH] === high) return items[at + POINT];
    }
    if (length === LONGEST_LIST) return (this.overflow ??= new PairIndex()).getOrSet(low, high, point);
    const at = entries.length;
    entries.push(heads[low]);
    entries.push(high);
    entries.push(point);
    heads[low] = at;
    return point;
  }
}
