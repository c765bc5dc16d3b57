import type { TreeGrid } from '../../data/dataset';
import { sizeOf, type Bounds } from '../../data/vector';
import { fractionBetween, ListedAxis } from './axis';
import { Hit, SLACK, widened, type Locator } from './hit';

/** Finds the leaves of a hyper tree grid by descending from their roots. A leaf has no points, and so no weights. */
export class TreeLocator implements Locator {
  readonly box: Bounds;
  private readonly axes: readonly ListedAxis[];
  private readonly rounding: number;
  private readonly cellsByNode: Int32Array;
  private readonly trial = new Hit();
  private readonly from = new Float64Array(3);
  private readonly width = new Float64Array(3);
  private readonly aim = new Float64Array(3);

  constructor(
    private readonly grid: TreeGrid,
    bounds: Bounds,
    hidden: Uint8Array | undefined,
  ) {
    const { forest, leaves } = grid;
    this.axes = forest.coordinates.map((coordinates) => new ListedAxis(coordinates));
    this.rounding = Math.max(...this.axes.map(({ rounding }) => rounding));
    this.box = widened(bounds, SLACK * Math.hypot(...sizeOf(bounds)) + this.rounding);
    this.cellsByNode = new Int32Array(forest.firstChild.length).fill(-1);
    for (let cell = 0; cell < leaves.length; cell++) if (!hidden?.[cell]) this.cellsByNode[leaves[cell]] = cell;
  }

  locate(place: Float64Array, tolerance: number, _guess: number, hit: Hit): void {
    const { aim, width, trial } = this;
    aim.set(place);
    if (this.descend(place, tolerance, hit)) return;
    hit.cell = -1;
    // The place may be on the face between a masked node and a leaf.
    const nudge = 1e-6 * (Math.abs(width[0]) + Math.abs(width[1]) + Math.abs(width[2])) + this.rounding;
    for (let corner = 0; corner < 8; corner++) {
      for (let axis = 0; axis < 3; axis++) aim[axis] = place[axis] + ((corner >> axis) & 1 ? nudge : -nudge);
      if (this.descend(place, tolerance, trial) && trial.beats(hit)) hit.copy(trial);
    }
  }

  /** Tries the leaf that holds `aim`. */
  private descend(place: Float64Array, tolerance: number, hit: Hit): boolean {
    const { axes, aim, from, width, cellsByNode } = this;
    const { roots, firstChild, mask, branchFactor } = this.grid.forest;
    let root = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const { points } = axes[axis];
      const at = axes[axis].cellAt(aim[axis]);
      root = root * Math.max(1, points - 1) + at;
      from[axis] = axes[axis].position(at);
      width[axis] = points > 1 ? axes[axis].position(at + 1) - from[axis] : 0;
    }
    let node = roots[root];
    while (node >= 0 && cellsByNode[node] < 0) {
      if (mask?.[node] || firstChild[node] < 0) return false;
      let child = 0;
      for (let axis = 2; axis >= 0; axis--) {
        if (axes[axis].points === 1) continue;
        const fraction = fractionBetween(aim[axis], from[axis], from[axis] + width[axis]);
        const at = Math.min(branchFactor - 1, Math.floor(fraction * branchFactor));
        child = child * branchFactor + at;
        width[axis] /= branchFactor;
        from[axis] += at * width[axis];
      }
      node = firstChild[node] + child;
    }
    if (node < 0) return false;
    hit.cell = cellsByNode[node];
    hit.count = hit.dimension = 0;
    hit.size = Math.sqrt(width[0] ** 2 + width[1] ** 2 + width[2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      const fraction = fractionBetween(place[axis], from[axis], from[axis] + width[axis]);
      hit.offset[axis] = fraction > 0 && fraction < 1 ? 0 : from[axis] + fraction * width[axis] - place[axis];
      hit.normal[axis] = axes[axis].points > 1 ? 0 : 1;
      hit.dimension += 1 - hit.normal[axis];
    }
    return hit.measure(SLACK * hit.size + this.rounding, tolerance);
  }
}
