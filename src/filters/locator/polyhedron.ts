import type { Shell } from './shell';
import { nearestOnTriangle, shares, tripleProduct } from './simplices';

/** Closer to a face than this share of the cell's size, mean value coordinates lose more digits than the face's own. */
const ON_FACE = 1e-8;

/** Mean value coordinates in a closed shell of triangles (Floater, Kós and Reimers 2005). */
export class PolyhedronSolver {
  private arms = new Float64Array();
  /** The arms at unit length. */
  private units = new Float64Array();
  private lengths = new Float64Array();
  private sums = new Float64Array();
  private readonly normals = new Float64Array(9);

  /** Writes the weights at the nearest place in the cell, and tells whether that is the place itself. */
  solve(shell: Shell, own: Float64Array, count: number, size: number, weights: Float64Array): boolean {
    const { triangles, fans } = shell;
    const corners = this.enter(shell, own, count);
    const { arms, sums, lengths } = this;
    let least = Infinity;
    let nearest = 0;
    let turn = 0;
    for (let at = 0; at < triangles.length; at += 3) {
      const gap = nearestOnTriangle(arms, triangles[at], triangles[at + 1], triangles[at + 2], this.normals);
      if (gap < least) [least, nearest] = [gap, at];
      turn += this.halfSolidAngle(triangles[at], triangles[at + 1], triangles[at + 2]);
    }
    const isInside = Math.abs(turn) > Math.PI && least > (ON_FACE * size) ** 2;
    sums.fill(0, 0, corners);
    if (isInside) {
      for (let at = 0; at < triangles.length; at += 3) this.addTriangle(triangles, at);
      for (let i = 0; i < corners; i++) sums[i] /= lengths[i];
    } else {
      nearestOnTriangle(arms, triangles[nearest], triangles[nearest + 1], triangles[nearest + 2], this.normals);
      for (let i = 0; i < 3; i++) sums[triangles[nearest + i]] += shares[i];
    }
    for (let fan = 0; fan < fans.length; fan++)
      for (const corner of fans[fan]) sums[corner] += sums[count + fan] / fans[fan].length;
    let total = 0;
    for (let i = 0; i < count; i++) total += sums[i];
    for (let i = 0; i < count; i++) weights[i] = sums[i] / total;
    return isInside;
  }

  private enter({ fans }: Shell, own: Float64Array, count: number): number {
    const corners = count + fans.length;
    if (this.sums.length < corners)
      [this.arms, this.units, this.lengths, this.sums] = [6, 6, 2, 2].map((each) => new Float64Array(each * corners));
    const { arms, units, lengths } = this;
    for (let i = 0; i < 3 * corners; i++) arms[i] = i < 3 * count ? own[i] : 0;
    for (let fan = 0; fan < fans.length; fan++)
      for (const corner of fans[fan])
        for (let axis = 0; axis < 3; axis++)
          arms[3 * (count + fan) + axis] += own[3 * corner + axis] / fans[fan].length;
    for (let i = 0; i < corners; i++) {
      lengths[i] = Math.sqrt(arms[3 * i] ** 2 + arms[3 * i + 1] ** 2 + arms[3 * i + 2] ** 2);
      for (let axis = 0; axis < 3; axis++) units[3 * i + axis] = arms[3 * i + axis] / lengths[i];
    }
    return corners;
  }

  private cosine(a: number, b: number): number {
    const { units } = this;
    return units[3 * a] * units[3 * b] + units[3 * a + 1] * units[3 * b + 1] + units[3 * a + 2] * units[3 * b + 2];
  }

  private halfSolidAngle(a: number, b: number, c: number): number {
    const cosines = this.cosine(a, b) + this.cosine(b, c) + this.cosine(c, a);
    return Math.atan2(tripleProduct(this.units, a, b, c), 1 + cosines);
  }

  /** Shares out the integral of the unit normal over the triangle's image on a sphere among its three arms. */
  private addTriangle(triangles: Int32Array, at: number): void {
    const { units, normals, sums } = this;
    const volume = tripleProduct(units, triangles[at], triangles[at + 1], triangles[at + 2]);
    // Seen edge on, a triangle has no say.
    if (Math.abs(volume) < 1e-9) return;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = 0; i < 3; i++) {
      const a = 3 * triangles[at + ((i + 1) % 3)];
      const b = 3 * triangles[at + ((i + 2) % 3)];
      const nx = (normals[3 * i] = units[a + 1] * units[b + 2] - units[a + 2] * units[b + 1]);
      const ny = (normals[3 * i + 1] = units[a + 2] * units[b] - units[a] * units[b + 2]);
      const nz = (normals[3 * i + 2] = units[a] * units[b + 1] - units[a + 1] * units[b]);
      const sine = Math.sqrt(nx * nx + ny * ny + nz * nz);
      const arc = Math.atan2(sine, this.cosine(a / 3, b / 3)) / sine;
      x += arc * nx;
      y += arc * ny;
      z += arc * nz;
    }
    for (let i = 0; i < 3; i++)
      sums[triangles[at + i]] += (normals[3 * i] * x + normals[3 * i + 1] * y + normals[3 * i + 2] * z) / volume;
  }
}
