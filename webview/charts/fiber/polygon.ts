// The control polygon, and the plane of values that it is edited in.
import type { Interval } from '../../../src/array-protocol';
import { clamped, grainOf, rounded, shareOf, valueAt } from '../grain';
import type { Shares } from '../use-drag';

export type Corner = readonly [number, number];
export type Polygon = readonly Corner[];

const MARGIN = 0.06;

export class Plane {
  constructor(readonly ranges: readonly Interval[]) {}

  /** It holds every corner, and the data with room to draw round it. */
  static around(data: readonly Interval[], polygon: Polygon): Plane {
    return new Plane(
      data.map((range, axis) =>
        polygon.reduce<Interval>(
          ([low, high], corner) => [Math.min(low, corner[axis]), Math.max(high, corner[axis])],
          [valueAt(range, -MARGIN), valueAt(range, 1 + MARGIN)],
        ),
      ),
    );
  }

  sharesOf([u, v]: Corner): Shares {
    return [shareOf(this.ranges[0], u), shareOf(this.ranges[1], v)];
  }

  cornerAt(shares: Shares): Corner {
    const [u, v] = this.ranges.map((range, axis) =>
      rounded(valueAt(range, clamped(shares[axis], [0, 1])), grainOf(range)),
    );
    return [u, v];
  }

  /** A value that does not move keeps all its digits. */
  moved(corner: Corner, by: Shares): Corner {
    const [across, up] = this.sharesOf(corner);
    const [u, v] = this.cornerAt([across + by[0], up + by[1]]);
    return [by[0] ? u : corner[0], by[1] ? v : corner[1]];
  }

  /** Every corner moves by the same short amount, so the shape stays. */
  shifted(polygon: Polygon, by: Shares): Polygon {
    const [across, up] = this.ranges.map((range, axis) => {
      const grain = grainOf(range);
      const step = rounded(by[axis] * range[1] - by[axis] * range[0], grain);
      return (value: number): number => (step ? rounded(value + step, grain / 1000) : value);
    });
    return polygon.map(([u, v]) => [across(u), up(v)]);
  }

  /** A new corner after this one: halfway along its side or, at an open end, a little further on. */
  cornerAfter(polygon: Polygon, corner: number, isClosed: boolean): Corner {
    const isEnd = !isClosed && corner === polygon.length - 1;
    const other = polygon.at(isEnd ? corner - 1 : (corner + 1) % polygon.length)!;
    const [from, to] = [this.sharesOf(polygon[corner]), this.sharesOf(other)];
    const [across, up] = [0, 1].map((axis) => valueAt([from[axis], to[axis]], isEnd ? -0.3 : 0.5));
    return this.cornerAt([across, up]);
  }
}

/** Side i starts at corner i. Two corners have one side between them, closed or not. */
export function sidesOf<T>(corners: readonly T[], isClosed: boolean): [T, T][] {
  const starts = isClosed && corners.length > 2 ? corners : corners.slice(0, -1);
  return starts.map((start, i) => [start, corners[(i + 1) % corners.length]]);
}
