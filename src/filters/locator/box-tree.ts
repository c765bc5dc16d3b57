import { Growable, idList } from '../../data/growable';

const LEAF_SIZE = 6;
const SAMPLES = 15;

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
  private readonly centres = new Float64Array(SAMPLES);

  /** Both lists become the tree's own. A box is six numbers as in `Bounds`, all finite. */
  constructor(
    private readonly boxes: Float32Array,
    private readonly items: Int32Array,
  ) {
    this.addNode(0, items.length);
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

  private addNode(start: number, end: number): void {
    const { boxes, nodes, nodeBoxes } = this;
    let [x0, x1, y0, y1, z0, z1] = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity];
    for (let at = 6 * start; at < 6 * end; at += 6) {
      if (boxes[at] < x0) x0 = boxes[at];
      if (boxes[at + 1] > x1) x1 = boxes[at + 1];
      if (boxes[at + 2] < y0) y0 = boxes[at + 2];
      if (boxes[at + 3] > y1) y1 = boxes[at + 3];
      if (boxes[at + 4] < z0) z0 = boxes[at + 4];
      if (boxes[at + 5] > z1) z1 = boxes[at + 5];
    }
    for (const end of [x0, x1, y0, y1, z0, z1]) nodeBoxes.push(end);
    nodes.push(start);
    nodes.push(end);
    nodes.push(0);
  }

  /** Splits at the median of a sample, along the axis where that sample's centres spread most. */
  private split(node: number, start: number, end: number): number {
    const { boxes, centres } = this;
    let [widest, side, median] = [-1, 0, 0];
    for (let low = 0; low < 6; low += 2) {
      for (let i = 0; i < SAMPLES; i++) {
        // Steps of the golden ratio do not fall in time with the rows of a grid.
        const at = 6 * (start + Math.floor((((i + 1) * 0.6180339887) % 1) * (end - start))) + low;
        const centre = boxes[at] + boxes[at + 1];
        let place = i;
        for (; place > 0 && centres[place - 1] > centre; place--) centres[place] = centres[place - 1];
        centres[place] = centre;
      }
      if (centres[SAMPLES - 1] - centres[0] <= widest) continue;
      widest = centres[SAMPLES - 1] - centres[0];
      side = low;
      median = centres[SAMPLES >> 1] > centres[0] ? centres[SAMPLES >> 1] : centres[0] + widest / 2;
    }
    const found = partition(boxes, this.items, start, end, side, median);
    const middle = found > start && found < end ? found : (start + end) >>> 1;
    const child = this.nodes.length / 3;
    this.addNode(start, middle);
    this.addNode(middle, end);
    return (this.nodes.items[3 * node + 2] = child);
  }
}

/** Moves the boxes whose two ends add up to less than `limit` to the front, and gives the first of the others. */
function partition(
  boxes: Float32Array,
  items: Int32Array,
  start: number,
  end: number,
  side: number,
  limit: number,
): number {
  for (let low = start, high = end - 1; ; low++, high--) {
    while (low <= high && boxes[6 * low + side] + boxes[6 * low + side + 1] < limit) low++;
    while (low < high && boxes[6 * high + side] + boxes[6 * high + side + 1] >= limit) high--;
    if (low >= high) return low;
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
    for (let i = 0; i < 6; i++) {
      const value = boxes[6 * low + i];
      boxes[6 * low + i] = boxes[6 * high + i];
      boxes[6 * high + i] = value;
    }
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
