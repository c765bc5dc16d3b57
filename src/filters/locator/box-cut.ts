const SAMPLES = 15;

/** Parts a run of boxes in two by their centres along one axis. */
export class BoxCut {
  /** Where the low end along that axis is among the six numbers of a box. */
  side = 0;
  /** After `partition`: how far the boxes in front reach along the axis, and where those behind begin. */
  frontEnd = 0.5;
  backStart = 0.5;
  /** Centres are kept doubled. */
  private limit = 0.5;
  private readonly centres = new Float64Array(SAMPLES);

  /** The median of a sample, along the axis where the sample's centres spread most. */
  chooseBySample(boxes: Float32Array, start: number, end: number): void {
    const { centres } = this;
    let widest = -1;
    for (let side = 0; side < 6; side += 2) {
      for (let i = 0; i < SAMPLES; i++) {
        // Steps of the golden ratio do not fall in time with the rows of a grid.
        const at = 6 * (start + Math.floor(((Math.imul(i + 1, 0x9e3779b9) >>> 0) / 2 ** 32) * (end - start))) + side;
        centres[i] = boxes[at] + boxes[at + 1];
      }
      centres.sort();
      if (centres[SAMPLES - 1] - centres[0] <= widest) continue;
      widest = centres[SAMPLES - 1] - centres[0];
      this.side = side;
      this.limit = centres[SAMPLES >> 1] > centres[0] ? centres[SAMPLES >> 1] : centres[0] + widest / 2;
    }
  }

  /** The mean, along the axis where the box at `at` in `around` leaves most room beside the first box. */
  chooseByMean(boxes: Float32Array, start: number, end: number, around: Float32Array, at: number): void {
    let widest = -1;
    for (let side = 0; side < 6; side += 2) {
      const room = around[at + side + 1] - around[at + side] - (boxes[6 * start + side + 1] - boxes[6 * start + side]);
      if (room <= widest) continue;
      widest = room;
      this.side = side;
    }
    let sum = 0;
    for (let i = 6 * start + this.side; i < 6 * end; i += 6) sum += boxes[i] + boxes[i + 1];
    this.limit = sum / (end - start);
  }

  /** Moves the boxes before the cut to the front, with their items, and gives the first of the others. */
  partition(boxes: Float32Array, items: Int32Array, start: number, end: number): number {
    const { side, limit } = this;
    let frontEnd = -Infinity;
    let backStart = Infinity;
    let low = start;
    for (let high = end - 1; ;) {
      for (let at = 6 * low + side; low <= high && boxes[at] + boxes[at + 1] < limit; low++, at += 6)
        if (boxes[at + 1] > frontEnd) frontEnd = boxes[at + 1];
      for (let at = 6 * high + side; low <= high && !(boxes[at] + boxes[at + 1] < limit); high--, at -= 6)
        if (boxes[at] < backStart) backStart = boxes[at];
      if (low > high) break;
      const item = items[low];
      items[low] = items[high];
      items[high] = item;
      for (let i = 0; i < 6; i++) {
        const value = boxes[6 * low + i];
        boxes[6 * low + i] = boxes[6 * high + i];
        boxes[6 * high + i] = value;
      }
    }
    this.frontEnd = frontEnd;
    this.backStart = backStart;
    return low;
  }
}
