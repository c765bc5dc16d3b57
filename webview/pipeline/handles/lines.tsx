import type { JSX } from 'preact';
import { AXES } from '../../../src/data/extent';
import { along, cornersOf, cross, dot, subtract, type Bounds, type Vector } from '../../../src/data/vector';
import type { Projection } from '../../scene/projection';

export type Segment = readonly [Vector, Vector];

export function boxEdges(bounds: Bounds): Segment[] {
  const corners = cornersOf(bounds);
  return corners.flatMap((corner, i) =>
    AXES.flatMap((axis): Segment[] => (i & (1 << axis) ? [] : [[corner, corners[i | (1 << axis)]]])),
  );
}

export function joined(places: readonly Vector[], isClosed: boolean): Segment[] {
  return places.slice(isClosed ? 0 : 1).map((place, i) => [places.at(isClosed ? i - 1 : i)!, place]);
}

/** The corners, in order, of the polygon in which a plane cuts a box. */
export function planeInBox(origin: Vector, normal: Vector, bounds: Bounds): Vector[] {
  const corners = boxEdges(bounds).flatMap(([from, to]) => {
    const [a, b] = [from, to].map((end) => dot(subtract(end, origin), normal));
    return a * b <= 0 && a !== b ? [along(from, subtract(to, from), a / (a - b))] : [];
  });
  if (corners.length === 0) return [];
  const centre = meanOf(corners);
  const first = subtract(corners[0], centre);
  const angleOf = (corner: Vector): number => {
    const arm = subtract(corner, centre);
    return Math.atan2(dot(cross(first, arm), normal), dot(first, arm));
  };
  return corners.sort((a, b) => angleOf(a) - angleOf(b));
}

export function meanOf(places: readonly Vector[]): Vector {
  return places.reduce((sum, place) => along(sum, place, 1 / places.length), [0, 0, 0]);
}

/** Segments in the data, drawn over the picture. */
export function Lines({ segments, projection }: { segments: readonly Segment[]; projection: Projection }): JSX.Element {
  const path = segments.map((ends) => {
    const [from, to] = ends.map((end) => projection.pixelOf(end));
    return from && to ? `M${from.join()}L${to.join()}` : '';
  });
  return (
    <svg class="lines" aria-hidden="true">
      <path d={path.join('')} />
    </svg>
  );
}
