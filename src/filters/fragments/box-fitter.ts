import { cross, normalize } from '../../data/vector';
import type { Frame } from './frame';
import type { Skin } from './skin';

/** With fewer elements, a surface shows more of the grid than of its own faces. */
const ENOUGH_FOR_FACES = 100;
const MOST_SWEEPS = 8;

/**
 * Fits a box to one fragment at a time. It tries the grid's axes and the surface's principal axes. A cube has no
 * principal axes, so where two moments are alike it also tries the axes that the surface's normals gather round.
 */
export class BoxFitter {
  /** The best so far: three unit vectors, and the least and greatest reach along each. */
  readonly axes = new Float64Array(9);
  readonly reach = new Float64Array(6);
  private least = Infinity;
  private readonly gridAxes: Float64Array;
  private readonly trial = new Float64Array(9);
  private readonly trialReach = new Float64Array(6);
  private readonly moments = new Float64Array(9);
  private readonly mean = new Float64Array(3);
  /** An element's centre, and its normal, or a line's direction, as long as the element is large. */
  private readonly centre = new Float64Array(3);
  private readonly normal = new Float64Array(3);

  constructor(
    private readonly skin: Skin,
    { axes: [u, , w], dimensions }: Frame,
  ) {
    const v = normalize(cross(w, u));
    this.gridAxes = Float64Array.from([u, v, dimensions < 3 ? w : cross(u, v)].flat());
  }

  fit(elements: Int32Array, points: Int32Array): void {
    this.least = Infinity;
    this.trial.set(this.gridAxes);
    this.consider(points);
    this.findMoments(elements, points[0]);
    for (let sweep = 0; sweep < MOST_SWEEPS && this.sweep(undefined); sweep++);
    this.consider(points);
    if (elements.length < ENOUGH_FOR_FACES || !this.hasLikeMoments()) return;
    for (let sweep = 0; sweep < MOST_SWEEPS && this.sweep(elements); sweep++);
    this.consider(points);
  }

  private consider(ids: Int32Array): void {
    const { trial, trialReach } = this;
    const { points, size } = this.skin;
    let volume = 1;
    for (let axis = 0; axis < 3; axis++) {
      const [x, y, z] = [trial[3 * axis], trial[3 * axis + 1], trial[3 * axis + 2]];
      let [low, high] = [Infinity, -Infinity];
      for (let i = 0; i < ids.length; i++) {
        const place = x * points[3 * ids[i]] + y * points[3 * ids[i] + 1] + z * points[3 * ids[i] + 2];
        if (place < low) low = place;
        if (place > high) high = place;
      }
      trialReach[2 * axis] = low;
      trialReach[2 * axis + 1] = high;
      if (axis < size) volume *= high - low;
    }
    // Rounding must not choose between boxes that are as good.
    if (this.least < Infinity && !(volume < 0.9999 * this.least)) return;
    this.least = volume;
    this.axes.set(trial);
    this.reach.set(trialReach);
  }

  /** Gives the element's area or length. */
  private read(element: number): number {
    const { points: p, connectivity, size } = this.skin;
    const { centre, normal } = this;
    const a = 3 * connectivity[size * element];
    const b = 3 * connectivity[size * element + 1];
    const c = 3 * connectivity[size * element + size - 1];
    for (let i = 0; i < 3; i++) {
      const j = i === 2 ? 0 : i + 1;
      const k = 3 - i - j;
      centre[i] = (p[a + i] + p[b + i] + (size === 3 ? p[c + i] : 0)) / size;
      normal[i] =
        size === 3
          ? (p[b + j] - p[a + j]) * (p[c + k] - p[a + k]) - (p[b + k] - p[a + k]) * (p[c + j] - p[a + j])
          : p[b + i] - p[a + i];
    }
    return Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
  }

  private findMoments(elements: Int32Array, anchor: number): void {
    const { moments, mean, centre } = this;
    moments.fill(0);
    mean.fill(0);
    let total = 0;
    for (let e = 0; e < elements.length; e++) {
      const weight = this.read(elements[e]);
      total += weight;
      for (let i = 0; i < 3; i++) {
        centre[i] -= this.skin.points[3 * anchor + i];
        mean[i] += weight * centre[i];
        for (let j = 0; j <= i; j++) moments[3 * i + j] += weight * centre[i] * centre[j];
      }
    }
    for (let i = 0; i < 3; i++)
      for (let j = 0; j <= i; j++) moments[3 * j + i] = moments[3 * i + j] -= (mean[i] * mean[j]) / total;
  }

  private moment(a: number, b: number): number {
    const { moments, trial } = this;
    let sum = 0;
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++) sum += trial[3 * a + i] * moments[3 * i + j] * trial[3 * b + j];
    return sum;
  }

  private hasLikeMoments(): boolean {
    const { size } = this.skin;
    for (let a = 0; a < size; a++) {
      const ratio = this.moment(a, a) / this.moment((a + 1) % size, (a + 1) % size);
      if (ratio > 0.7 && ratio < 1 / 0.7) return true;
    }
    return false;
  }

  private principalAngle(a: number, b: number): number {
    const [first, second, mixed] = [this.moment(a, a), this.moment(b, b), this.moment(a, b)];
    return Math.abs(mixed) > 1e-9 * (first + second) ? Math.atan((2 * mixed) / (first - second)) / 2 : 0;
  }

  /** Normals that are right angles apart have one fourth power, as complex numbers in the plane of two axes. */
  private facingAngle(a: number, b: number, elements: Int32Array): number {
    const { trial: t, normal: n } = this;
    let [real, imaginary, total] = [0, 0, 0];
    for (let e = 0; e < elements.length; e++) {
      const weight = this.read(elements[e]);
      if (weight === 0) continue;
      const x = (n[0] * t[3 * a] + n[1] * t[3 * a + 1] + n[2] * t[3 * a + 2]) / weight;
      const y = (n[0] * t[3 * b] + n[1] * t[3 * b + 1] + n[2] * t[3 * b + 2]) / weight;
      const [p, q] = [x * x - y * y, 2 * x * y];
      real += weight * (p * p - q * q);
      imaginary += weight * 2 * p * q;
      total += weight;
    }
    return Math.hypot(real, imaginary) > 0.05 * total ? Math.atan2(imaginary, real) / 4 : 0;
  }

  /** Turns each pair of axes: to the normals of the elements, or with none to the moments. Tells if any moved. */
  private sweep(elements: Int32Array | undefined): boolean {
    const { trial } = this;
    let hasMoved = false;
    for (let b = 1; b < this.skin.size; b++) {
      for (let a = 0; a < b; a++) {
        const angle = elements ? this.facingAngle(a, b, elements) : this.principalAngle(a, b);
        if (!(Math.abs(angle) > (elements ? 1e-3 : 1e-6))) continue;
        hasMoved = true;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        for (let i = 0; i < 3; i++) {
          const first = trial[3 * a + i];
          trial[3 * a + i] = cosine * first + sine * trial[3 * b + i];
          trial[3 * b + i] = cosine * trial[3 * b + i] - sine * first;
        }
      }
    }
    return hasMoved;
  }
}
