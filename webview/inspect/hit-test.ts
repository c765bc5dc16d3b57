import { along, subtract, vectorAt, type Vector } from '../../src/data/vector';
import type { Frame, Geometry, Primitives } from '../../src/protocol';
import { usedPoints } from '../scene/layer-specs';
import { SLOPE, toData } from '../scene/pose';
import type { Pixel, Projection } from '../scene/projection';
import type { DrawnPart } from '../state/drawing';

/** How many pixels a click may miss a line or a dot by. */
const REACH = 6;

interface Met {
  /** A cell of the geometry. */
  readonly cell: number;
  /** In framed positions. */
  readonly position: Vector;
  /** From the camera, in framed units. */
  readonly depth: number;
  /** By how many pixels the pointer missed it. */
  readonly miss: number;
}

export interface Hit {
  readonly part: DrawnPart;
  readonly cell: number;
  readonly place: Vector;
}

/** For each point: pixels to the right of and below the pointer, and a weight that undoes the perspective. */
class Flattened {
  private readonly seen: Float64Array;
  private readonly outward: Vector;
  /** The framed length of a pixel at the target. */
  readonly pixel: number;

  constructor(
    private readonly positions: Float32Array,
    { pose, frame, width, height, isOrthographic, outward }: Projection,
    [left, top]: Pixel,
  ) {
    const [right, up] = [toData(pose.rotation, [1, 0, 0]), toData(pose.rotation, [0, 1, 0])];
    const target = subtract(pose.target, frame.centre).map((part) => part / frame.scale);
    const nearness = isOrthographic ? 0 : (SLOPE * frame.scale) / pose.reach;
    const seen = (this.seen = new Float64Array(positions.length));
    [this.outward, this.pixel] = [outward, (2 * pose.reach) / height / frame.scale];
    for (let i = 0; i < positions.length; i += 3) {
      const x = positions[i] - target[0];
      const y = positions[i + 1] - target[1];
      const z = positions[i + 2] - target[2];
      // The coordinates are homogeneous, so that a face which reaches behind the camera is still met.
      const w = (seen[i + 2] = 1 - nearness * (x * outward[0] + y * outward[1] + z * outward[2]));
      seen[i] = (x * right[0] + y * right[1] + z * right[2]) / this.pixel - w * (left - width / 2);
      seen[i + 1] = (x * up[0] + y * up[1] + z * up[2]) / this.pixel - w * (height / 2 - top);
    }
  }

  triangles({ points, cells }: Primitives, found: Met[]): void {
    const { seen } = this;
    for (let i = 0; i < points.length; i += 3) {
      const a = 3 * points[i];
      const b = 3 * points[i + 1];
      const c = 3 * points[i + 2];
      const u = seen[b] * seen[c + 1] - seen[c] * seen[b + 1];
      const v = seen[c] * seen[a + 1] - seen[a] * seen[c + 1];
      const w = seen[a] * seen[b + 1] - seen[b] * seen[a + 1];
      const sum = u + v + w;
      if (sum !== 0 && u * sum >= 0 && v * sum >= 0 && w * sum >= 0)
        this.meet(cells[i / 3], points.subarray(i, i + 3), [u / sum, v / sum, w / sum], found);
    }
  }

  /** A dot is a segment whose ends coincide. */
  thinCells({ points, cells }: Primitives, size: 1 | 2, found: Met[]): void {
    const { seen } = this;
    for (let i = 0; i < points.length; i += size) {
      const a = 3 * points[i];
      const b = 3 * points[i + size - 1];
      const dx = seen[b] - seen[a];
      const dy = seen[b + 1] - seen[a + 1];
      const t = Math.min(1, Math.max(0, -(seen[a] * dx + seen[a + 1] * dy) / (dx * dx + dy * dy) || 0));
      const x = seen[a] + t * dx;
      const y = seen[a + 1] + t * dy;
      const w = seen[a + 2] + t * (seen[b + 2] - seen[a + 2]);
      if (x * x + y * y <= REACH * REACH * w * w)
        this.meet(cells[i / size], [a / 3, b / 3], [1 - t, t], found, Math.hypot(x, y) / w);
    }
  }

  private meet(cell: number, ids: ArrayLike<number>, weights: number[], found: Met[], miss?: number): void {
    if (weights.reduce((w, weight, i) => w + weight * this.seen[3 * ids[i] + 2], 0) <= 0) return;
    const position = weights.reduce<Vector>(
      (sum, weight, i) => along(sum, vectorAt(this.positions, ids[i]), weight),
      [0, 0, 0],
    );
    const height = position.reduce((sum, part, axis) => sum + part * this.outward[axis], 0);
    // A line or a dot that lies on a face is in front of it.
    found.push({
      cell,
      position,
      miss: miss ?? REACH,
      depth: -height - (miss === undefined ? 0 : 2 * REACH * this.pixel),
    });
  }
}

/** Of what no face covers, the nearest to the pointer. What lies under a dot's own disc is covered by it. */
function bestOf<T extends Met>(all: readonly T[]): T | undefined {
  const cover = all.reduce((least, { miss, depth }) => (miss >= REACH ? Math.min(least, depth) : least), Infinity);
  const missOf = ({ miss }: Met): number => Math.max(miss, REACH / 3);
  // Of two as good, the later part is drawn on top.
  const isBetter = (a: Met, b: Met): boolean =>
    missOf(a) < missOf(b) || (missOf(a) === missOf(b) && a.depth <= b.depth + 1e-6);
  return all
    .filter(({ depth }) => depth <= cover + 1e-6)
    .reduce<T | undefined>((best, each) => (!best || isBetter(each, best) ? each : best), undefined);
}

function metIn(geometry: Geometry, isDots: boolean, projection: Projection, pixel: Pixel): Met[] {
  const [flattened, found] = [new Flattened(geometry.positions, projection, pixel), [] as Met[]];
  flattened.thinCells(isDots ? usedPoints(geometry) : geometry.vertices, 1, found);
  if (isDots) return found;
  flattened.thinCells(geometry.segments, 2, found);
  flattened.triangles(geometry.triangles, found);
  return found;
}

function placeOf(position: Vector, { centre, scale }: Frame): Vector {
  return along(centre, position, scale);
}

/** What shows at a pixel. A faint surface counts only where there is nothing else, and a volume has no surface. */
export function hitAt(parts: readonly DrawnPart[], projection: Projection, pixel: Pixel): Hit | undefined {
  for (const isFaint of [false, true]) {
    const met = parts
      .filter(({ style }) => style !== 'volume' && (style === 'faint') === isFaint)
      .flatMap((part) =>
        metIn(part.geometry, part.style === 'points', projection, pixel).map((each) => ({ ...each, part })),
      );
    const best = bestOf(met);
    if (best) return { part: best.part, cell: best.cell, place: placeOf(best.position, projection.frame) };
  }
  return undefined;
}
