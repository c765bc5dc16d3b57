/** Directions flatter than this, as a share of the volume that their lengths could span, count as dependent. */
const FLAT = 1e-9;

/**
 * Up to three directions, and how a field changes along each. The gradient is the vector within their span that
 * explains those changes.
 */
export class Frame {
  /** By rows. */
  readonly directions = new Float64Array(9);
  /** For each direction, the change of each component. */
  readonly changes: Float64Array;
  /** Each is at right angles to the other directions, and its product with its own is 1. */
  private readonly duals = new Float64Array(9);
  private rank = 0;

  constructor(readonly components: number) {
    this.changes = new Float64Array(3 * components);
  }

  /** Takes the first `rank` directions, unless they are dependent. */
  span(rank: number): boolean {
    const { directions: d, duals } = this;
    this.rank = rank;
    if (rank < 2) {
      const square = squareOf(d, 0);
      for (let axis = 0; axis < 3; axis++) duals[axis] = d[axis] / square;
      return rank === 0 || square > 0;
    }
    if (rank === 2) crossInto(d, 0, 3, d, 6);
    crossInto(d, 3, 6, duals, 0);
    crossInto(d, 6, 0, duals, 3);
    crossInto(d, 0, 3, duals, 6);
    const volume = d[0] * duals[0] + d[1] * duals[1] + d[2] * duals[2];
    const scale = 1 / volume;
    for (let i = 0; i < 9; i++) duals[i] *= scale;
    const box = squareOf(d, 0) * squareOf(d, 3) * (rank === 3 ? squareOf(d, 6) : 1);
    return (rank === 3 ? volume * volume : volume) > FLAT * FLAT * box;
  }

  /** Adds x, y and z for each component to `out`, from `at` on. */
  addGradient(out: Float64Array, at: number): void {
    const { duals, changes, components, rank } = this;
    for (let c = 0; c < components; c++, at += 3) {
      for (let k = 0; k < rank; k++) {
        const change = changes[k * components + c];
        out[at] += change * duals[3 * k];
        out[at + 1] += change * duals[3 * k + 1];
        out[at + 2] += change * duals[3 * k + 2];
      }
    }
  }

  /** How much of direction k there is in the vector that begins at `at`. */
  shareOf(k: number, vectors: Float64Array, at: number): number {
    const { duals } = this;
    return duals[3 * k] * vectors[at] + duals[3 * k + 1] * vectors[at + 1] + duals[3 * k + 2] * vectors[at + 2];
  }
}

function squareOf(v: Float64Array, at: number): number {
  return v[at] * v[at] + v[at + 1] * v[at + 1] + v[at + 2] * v[at + 2];
}

function crossInto(v: Float64Array, a: number, b: number, out: Float64Array, at: number): void {
  out[at] = v[a + 1] * v[b + 2] - v[a + 2] * v[b + 1];
  out[at + 1] = v[a + 2] * v[b] - v[a] * v[b + 2];
  out[at + 2] = v[a] * v[b + 1] - v[a + 1] * v[b];
}
