import { IDENTITY_DIRECTION, type ImageGrid } from '../../data/dataset';
import { AXES, pointDimensions } from '../../data/extent';
import { cross, dot, sizeOf, type Bounds, type Vector } from '../../data/vector';
import { EvenAxis, fractionBetween, type Axis } from './axis';
import { Hit, SLACK, widened, type Locator } from './hit';

/** Where the axes of a grid start, and which way they run. */
export class Frame {
  readonly columns: readonly Vector[];
  private readonly inverse: readonly Vector[];

  constructor(
    private readonly origin: Vector = [0, 0, 0],
    direction = IDENTITY_DIRECTION,
  ) {
    const columns = AXES.map((axis): Vector => [direction[axis], direction[3 + axis], direction[6 + axis]]);
    const rows = AXES.map((axis) => cross(columns[(axis + 1) % 3], columns[(axis + 2) % 3]));
    this.columns = columns;
    this.inverse = rows.map((row) => row.map((value) => value / dot(rows[0], columns[0])) as Vector);
  }

  along(axis: number, x: number, y: number, z: number): number {
    const { origin } = this;
    const row = this.inverse[axis];
    return row[0] * (x - origin[0]) + row[1] * (y - origin[1]) + row[2] * (z - origin[2]);
  }
}

export function imageAxes({ extent, spacing }: ImageGrid): Axis[] {
  return pointDimensions(extent).map((points, axis) => new EvenAxis(points, extent[2 * axis], spacing[axis]));
}

/** Finds the cells of an image or a rectilinear grid axis by axis. */
export class GridLocator implements Locator {
  readonly box: Bounds;
  private readonly rounding: number;
  private readonly trial = new Hit();
  private readonly local = new Float64Array(3);
  private readonly cells = new Int32Array(3);

  constructor(
    private readonly axes: readonly Axis[],
    private readonly frame: Frame,
    bounds: Bounds,
    private readonly hidden: Uint8Array | undefined,
  ) {
    const arithmetic = 4 * Number.EPSILON * Math.max(...bounds.map(Math.abs));
    this.rounding = Math.max(arithmetic, ...axes.map(({ rounding }) => rounding));
    this.box = widened(bounds, SLACK * Math.hypot(...sizeOf(bounds)) + this.rounding);
  }

  locate(place: Float64Array, tolerance: number, _guess: number, hit: Hit): void {
    const { axes, local, cells, trial } = this;
    for (let axis = 0; axis < 3; axis++) {
      local[axis] = this.frame.along(axis, place[0], place[1], place[2]);
      cells[axis] = axes[axis].cellAt(local[axis]);
    }
    if (this.weigh(0, tolerance, hit)) return;
    hit.cell = -1;
    // The place may be on the face between a hidden cell and one that shows.
    for (let moves = 1; moves < 8 && this.hidden; moves++)
      if (this.weigh(moves, tolerance, trial) && trial.beats(hit)) hit.copy(trial);
  }

  /** Tries the cell that is one further towards the place along each axis whose bit is set in `moves`. */
  private weigh(moves: number, tolerance: number, hit: Hit): boolean {
    const { ids, weights, offset, normal } = hit;
    let cell = 0;
    let cellStride = 1;
    let pointStride = 1;
    let count = 1;
    let squares = 0;
    ids[0] = offset[0] = offset[1] = offset[2] = hit.dimension = 0;
    weights[0] = 1;
    for (let number = 0; number < 3; number++) {
      const axis = this.axes[number];
      const position = this.local[number];
      const step = axis.points > 1 ? 1 : 0;
      let at = this.cells[number];
      if ((moves >> number) & 1) {
        at += fractionBetween(position, axis.position(at), axis.position(at + step)) < 0.5 ? -1 : 1;
        if (at < 0 || at > axis.points - 2) return false;
      }
      const from = axis.position(at);
      const to = axis.position(at + step);
      const fraction = step * fractionBetween(position, from, to);
      const gap = fraction === 0 ? from - position : fraction === 1 ? to - position : 0;
      const column = this.frame.columns[number];
      for (let i = 0; i < 3; i++) {
        offset[i] += gap * column[i];
        if (!step) normal[i] = column[i];
      }
      for (let i = 0; i < count; i++) {
        ids[i] += at * pointStride;
        ids[count + i] = ids[i] + pointStride;
        weights[count + i] = weights[i] * fraction;
        weights[i] *= 1 - fraction;
      }
      count <<= step;
      hit.dimension += step;
      squares += (to - from) ** 2;
      cell += at * cellStride;
      cellStride *= axis.points - step;
      pointStride *= axis.points;
    }
    hit.cell = cell;
    hit.count = count;
    hit.size = Math.sqrt(squares);
    return !this.hidden?.[cell] && hit.measure(SLACK * hit.size + this.rounding, tolerance);
  }
}
