import { AXES } from '../../src/data/extent';
import { along, cornersOf, type Bounds, type Vector } from '../../src/data/vector';
import type { Frame, Geometry } from '../../src/protocol';
import type { Volume } from '../../src/volume-protocol';

const NONE = { points: new Uint32Array(), cells: new Uint32Array() };
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];
const EDGE_ENDS = CORNERS.flatMap((i) => AXES.flatMap((axis) => (i & (1 << axis) ? [i ^ (1 << axis), i] : [])));

/** The edges of boxes, each given by eight corners. */
function edgesOf(corners: readonly Vector[]): Geometry {
  const { length } = EDGE_ENDS;
  const points = new Uint32Array((corners.length / 8) * length).map(
    (_, i) => 8 * Math.floor(i / length) + EDGE_ENDS[i % length],
  );
  const segments = { points, cells: new Uint32Array(points.length / 2) };
  const positions = new Float32Array(corners.flat());
  return { kind: 'geometry', positions, segments, triangles: NONE, vertices: NONE, reduced: false, isCoarse: false };
}

export function volumeOutline({ corner, edges, reduced, isCoarse }: Volume): Geometry {
  const cornerAt = (i: number): Vector => edges.reduce((sum, edge, axis) => along(sum, edge, (i >> axis) & 1), corner);
  return { ...edgesOf(CORNERS.map(cornerAt)), reduced, isCoarse };
}

export function boxOutlines(boxes: readonly Bounds[], { centre, scale }: Frame): Geometry {
  return edgesOf(boxes.flatMap((box) => cornersOf(box.map((end, i) => (end - centre[i >> 1]) / scale) as Bounds)));
}
