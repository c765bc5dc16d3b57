import { nearestOnSegment, shares } from './simplices';

/** Twice the area of a polygon, as a vector. */
export function polygonNormal(arms: ArrayLike<number>, count: number, normal: Float64Array): void {
  normal.fill(0);
  for (let at = 6; at < 3 * count; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      normal[axis] +=
        (arms[at - 3 + u] - arms[u]) * (arms[at + v] - arms[v]) -
        (arms[at - 3 + v] - arms[v]) * (arms[at + u] - arms[u]);
    }
  }
}

/**
 * Mean value coordinates (Floater 2003) of the place as seen along the polygon's normal, which also hold in a concave
 * polygon. A place beside the polygon gets the nearest one on its rim.
 */
export function weighPolygon(arms: Float64Array, count: number, weights: Float64Array, normal: Float64Array): void {
  polygonNormal(arms, count, normal);
  const area = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
  const nx = normal[0] / area;
  const ny = normal[1] / area;
  const nz = normal[2] / area;
  weights.fill(0, 0, count);
  let turn = 0;
  let total = 0;
  let ax = 0;
  let ay = 0;
  let az = 0;
  let from = 0;
  for (let i = 0; i <= count; i++) {
    const b = i % count;
    const height = arms[3 * b] * nx + arms[3 * b + 1] * ny + arms[3 * b + 2] * nz;
    const bx = arms[3 * b] - height * nx;
    const by = arms[3 * b + 1] - height * ny;
    const bz = arms[3 * b + 2] - height * nz;
    const to = Math.sqrt(bx * bx + by * by + bz * bz);
    if (i > 0) {
      const sine = (ay * bz - az * by) * nx + (az * bx - ax * bz) * ny + (ax * by - ay * bx) * nz;
      const cosine = ax * bx + ay * by + az * bz;
      // Each form of the half angle's tangent keeps its digits where the other loses them.
      const tangent = cosine > 0 ? sine / (from * to + cosine) : (from * to - cosine) / sine;
      turn += Math.atan(tangent);
      weights[i - 1] += tangent / from;
      weights[b] += tangent / to;
      total += tangent / from + tangent / to;
    }
    ax = bx;
    ay = by;
    az = bz;
    from = to;
  }
  if (Math.abs(turn) > 1 && Number.isFinite(total)) for (let i = 0; i < count; i++) weights[i] /= total;
  else weighRim(arms, count, weights);
}

function weighRim(arms: Float64Array, count: number, weights: Float64Array): void {
  let least = Infinity;
  let edge = 0;
  let along = 0;
  for (let i = 0; i < count; i++) {
    const gap = nearestOnSegment(arms, i, (i + 1) % count);
    if (!(gap < least)) continue;
    least = gap;
    edge = i;
    along = shares[1];
  }
  weights.fill(0, 0, count);
  weights[edge] = 1 - along;
  weights[(edge + 1) % count] += along;
}
