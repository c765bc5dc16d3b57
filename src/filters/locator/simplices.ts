// The nearest place in a segment, triangle or tetrahedron. `arms` lead from the place asked for to the points of a
// cell, three numbers each, so nothing here loses digits far from the origin. Corners are numbers of arms.

/** The weights of the corners at the place that the last call found. */
export const shares = new Float64Array(4);

/** Gives the square of the distance. */
export function nearestOnSegment(arms: Float64Array, a: number, b: number): number {
  const x = arms[3 * a];
  const y = arms[3 * a + 1];
  const z = arms[3 * a + 2];
  const dx = arms[3 * b] - x;
  const dy = arms[3 * b + 1] - y;
  const dz = arms[3 * b + 2] - z;
  const along = -(x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz);
  const t = along > 0 ? Math.min(along, 1) : 0;
  shares[0] = 1 - t;
  shares[1] = t;
  return (x + t * dx) ** 2 + (y + t * dy) ** 2 + (z + t * dz) ** 2;
}

/** Gives the square of the distance. */
export function nearestOnTriangle(arms: Float64Array, a: number, b: number, c: number, normal: Float64Array): number {
  const x = arms[3 * a];
  const y = arms[3 * a + 1];
  const z = arms[3 * a + 2];
  const ux = arms[3 * b] - x;
  const uy = arms[3 * b + 1] - y;
  const uz = arms[3 * b + 2] - z;
  const vx = arms[3 * c] - x;
  const vy = arms[3 * c + 1] - y;
  const vz = arms[3 * c + 2] - z;
  const nx = (normal[0] = uy * vz - uz * vy);
  const ny = (normal[1] = uz * vx - ux * vz);
  const nz = (normal[2] = ux * vy - uy * vx);
  const area = nx * nx + ny * ny + nz * nz;
  const s = ((vy * z - vz * y) * nx + (vz * x - vx * z) * ny + (vx * y - vy * x) * nz) / area;
  const t = ((y * uz - z * uy) * nx + (z * ux - x * uz) * ny + (x * uy - y * ux) * nz) / area;
  if (s >= 0 && t >= 0 && s + t <= 1) {
    shares[0] = 1 - s - t;
    shares[1] = s;
    shares[2] = t;
    return (x + s * ux + t * vx) ** 2 + (y + s * uy + t * vy) ** 2 + (z + s * uz + t * vz) ** 2;
  }
  let least = Infinity;
  let edge = 0;
  let along = 0;
  for (let side = 0; side < 3; side++) {
    const gap = nearestOnSegment(arms, side === 0 ? a : side === 1 ? b : c, side === 0 ? b : side === 1 ? c : a);
    if (!(gap < least)) continue;
    least = gap;
    edge = side;
    along = shares[1];
  }
  shares[edge] = 1 - along;
  shares[(edge + 1) % 3] = along;
  shares[(edge + 2) % 3] = 0;
  return least;
}

/** Six times the volume between the place and three corners. */
export function tripleProduct(arms: Float64Array, a: number, b: number, c: number): number {
  const x = arms[3 * a];
  const y = arms[3 * a + 1];
  const z = arms[3 * a + 2];
  const ux = arms[3 * b] - x;
  const uy = arms[3 * b + 1] - y;
  const uz = arms[3 * b + 2] - z;
  const vx = arms[3 * c] - x;
  const vy = arms[3 * c + 1] - y;
  const vz = arms[3 * c + 2] - z;
  return x * (uy * vz - uz * vy) + y * (uz * vx - ux * vz) + z * (ux * vy - uy * vx);
}

const faceNormal = new Float64Array(3);

/**
 * Writes the weights of the first four arms, and tells whether the place is inside. The nearest place on the faces is
 * sought only if `wantsNearest`.
 */
export function weighTetrahedron(arms: Float64Array, weights: Float64Array, wantsNearest: boolean): boolean {
  weights[0] = tripleProduct(arms, 1, 2, 3);
  weights[1] = tripleProduct(arms, 0, 3, 2);
  weights[2] = tripleProduct(arms, 0, 1, 3);
  weights[3] = tripleProduct(arms, 0, 2, 1);
  const volume = weights[0] + weights[1] + weights[2] + weights[3];
  let outside = 0;
  for (let i = 0; i < 4; i++) if (!((weights[i] /= volume) >= 0)) outside |= 1 << i;
  if (outside === 0 || !wantsNearest) return outside === 0;
  let least = Infinity;
  for (let i = 0; i < 4; i++) {
    if (!(outside & (1 << i))) continue;
    const gap = nearestOnTriangle(arms, (i + 1) & 3, (i + 2) & 3, (i + 3) & 3, faceNormal);
    if (!(gap < least)) continue;
    least = gap;
    weights[i] = 0;
    for (let corner = 0; corner < 3; corner++) weights[(i + 1 + corner) & 3] = shares[corner];
  }
  return false;
}
