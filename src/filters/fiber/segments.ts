import { levelAmong } from '../shared/level-field';
import type { FieldPair } from './field-pair';

export type Polygon = readonly (readonly [number, number])[];

/** A side of the control polygon. */
export interface Segment {
  /** That of the polygon's corner at which it starts. */
  readonly number: number;
  /** Its ends, as the first corners that lie there. */
  readonly from: number;
  readonly to: number;
  readonly u0: number;
  readonly v0: number;
  readonly u1: number;
  readonly v1: number;
  /** It crosses more of the first array's range than of the second's, so that one measures the way along it. */
  readonly runsAlongU: boolean;
}

/** Sides without length, and those that retrace an earlier one, are left out. */
export function segmentsOf(polygon: Polygon, isClosed: boolean, { u, v, ranges }: FieldPair): Segment[] {
  const corners = polygon.map((corner) =>
    [u, v].map((values, axis) => {
      const held = levelAmong(values, corner[axis]);
      return Number.isFinite(held) ? held : corner[axis];
    }),
  );
  const firstAt = new Map(corners.map((corner, i) => [corner.join(), i] as const).reverse());
  const [width, height] = ranges.map(([low, high]) => (high > low ? high - low : 1));
  const sides = new Set<string>();
  return corners.slice(0, isClosed ? undefined : -1).flatMap((start, number) => {
    const end = corners[(number + 1) % corners.length];
    const [from, to] = [firstAt.get(start.join())!, firstAt.get(end.join())!];
    if (from === to || sides.has(`${from} ${to}`)) return [];
    sides.add(`${from} ${to}`).add(`${to} ${from}`);
    const [[u0, v0], [u1, v1]] = [start, end];
    const runsAlongU = u0 !== u1 && Math.abs(u1 - u0) / width >= Math.abs(v1 - v0) / height;
    return [{ number, from, to, u0, v0, u1, v1, runsAlongU }];
  });
}
