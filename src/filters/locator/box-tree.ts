import { Growable, idList } from '../../data/growable';
import { BoxCut } from './box-cut';

const LEAF_SIZE = 16;
/** The children of a node with this many boxes at most get the smallest box that holds theirs. */
const SMALL_NODE = 128;

export interface BoxVisitor {
  /** How far from the place a box may still be of use. Below zero, the search ends. */
  reach: number;
  visit(item: number): void;
}

/**
 * A k-d tree over boxes, which are split by their centres, with the box around each node. A node is split when a
 * search first enters it, so a few searches in a large mesh cost a few passes over it and not a sort.
 */
export class BoxTree {
  /** For each node: its first box, the one after its last, and the first of its two children, or 0. */
  private readonly nodes = idList();
  private readonly nodeBoxes: Growable<Float32Array> = new Growable<Float32Array>(new Float32Array());
  private readonly pending = idList();
  private readonly cut = new BoxCut();

  /** Both lists become the tree's own. A box is six numbers as in `Bounds`, all finite, and `around` holds all. */
  constructor(
    private readonly boxes: Float32Array,
    private readonly items: Int32Array,
    around?: readonly number[],
  ) {
    this.addNode(0, items.length, around);
  }

  /** Visits the items whose boxes are within reach, about in the order of their distance. */
  search(x: number, y: number, z: number, visitor: BoxVisitor): void {
    const { pending, boxes, items } = this;
    pending.length = 0;
    pending.push(0);
    while (pending.length > 0 && visitor.reach >= 0) {
      const node = pending.items[--pending.length];
      if (!(squaredGap(this.nodeBoxes.items, 6 * node, x, y, z) <= visitor.reach * visitor.reach)) continue;
      const start = this.nodes.items[3 * node];
      const end = this.nodes.items[3 * node + 1];
      if (end - start <= LEAF_SIZE) {
        for (let i = start; i < end && visitor.reach >= 0; i++)
          if (squaredGap(boxes, 6 * i, x, y, z) <= visitor.reach * visitor.reach) visitor.visit(items[i]);
        continue;
      }
      const child = this.nodes.items[3 * node + 2] || this.split(node, start, end);
      const around = this.nodeBoxes.items;
      const nearer = centreGap(around, 6 * child, x, y, z) <= centreGap(around, 6 * child + 6, x, y, z) ? 0 : 1;
      pending.push(child + 1 - nearer);
      pending.push(child + nearer);
    }
  }

  private addNode(start: number, end: number, known?: readonly number[]): void {
    const { boxes, nodes, nodeBoxes } = this;
    for (let side = 0; side < 6; side += 2) {
      let low = known ? known[side] : Infinity;
      let high = known ? known[side + 1] : -Infinity;
      for (let at = 6 * start + side; at < 6 * end && !known; at += 6) {
        if (boxes[at] < low) low = boxes[at];
        if (boxes[at + 1] > high) high = boxes[at + 1];
      }
      nodeBoxes.push(low);
      nodeBoxes.push(high);
    }
    nodes.push(start);
    nodes.push(end);
    nodes.push(0);
  }

  /** Adds a child whose box is that of its parent but for one end, which needs no pass over its boxes. */
  private addPart(parent: number, start: number, end: number, side: number, limit: number): void {
    const { nodes, nodeBoxes } = this;
    for (let i = 0; i < 6; i++) nodeBoxes.push(i === side ? limit : nodeBoxes.items[6 * parent + i]);
    nodes.push(start);
    nodes.push(end);
    nodes.push(0);
  }

  private split(node: number, start: number, end: number): number {
    const { boxes, cut } = this;
    const isLarge = end - start > SMALL_NODE;
    if (isLarge) cut.chooseBySample(boxes, start, end);
    else cut.chooseByMean(boxes, start, end, this.nodeBoxes.items, 6 * node);
    const found = cut.partition(boxes, this.items, start, end);
    const middle = found > start && found < end ? found : (start + end) >>> 1;
    const child = this.nodes.length / 3;
    if (isLarge && middle === found) {
      this.addPart(node, start, middle, cut.side + 1, cut.frontEnd);
      this.addPart(node, middle, end, cut.side, cut.backStart);
    } else {
      this.addNode(start, middle);
      this.addNode(middle, end);
    }
    return (this.nodes.items[3 * node + 2] = child);
  }
}

function beyond(value: number, low: number, high: number): number {
  return value < low ? low - value : value <= high ? 0 : value - high;
}

function squaredGap(boxes: Float32Array, at: number, x: number, y: number, z: number): number {
  const dx = beyond(x, boxes[at], boxes[at + 1]);
  const dy = beyond(y, boxes[at + 2], boxes[at + 3]);
  const dz = beyond(z, boxes[at + 4], boxes[at + 5]);
  return dx * dx + dy * dy + dz * dz;
}

function centreGap(boxes: Float32Array, at: number, x: number, y: number, z: number): number {
  const dx = boxes[at] + boxes[at + 1] - 2 * x;
  const dy = boxes[at + 2] + boxes[at + 3] - 2 * y;
  const dz = boxes[at + 4] + boxes[at + 5] - 2 * z;
  return dx * dx + dy * dy + dz * dz;
}
