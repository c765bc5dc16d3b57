const SAMPLES_IN_A_BIN = 16;
/** Steps by the powers of the root of x^4 = x + 1 fill a cube evenly, however many are taken. */
const [STEP_A, STEP_B, STEP_C] = [1, 2, 3].map((power) => 1.2207440846057596 ** -power);

/** Bins that take simplices. */
export class Scatter {
  readonly sums: Float64Array;
  /** The corners of a simplex, in bins. */
  readonly xs = new Float64Array(4);
  readonly ys = new Float64Array(4);
  private taken = 0;

  constructor(
    private readonly size: number,
    private readonly mostSamples: number,
  ) {
    this.sums = new Float64Array(size * size);
  }

  /** Spreads an amount over the image of a simplex, with more samples the more bins that covers. */
  add(order: number, amount: number): void {
    const { xs, ys, size, sums } = this;
    xs.fill(xs[order - 1], order);
    ys.fill(ys[order - 1], order);
    const width = Math.max(xs[0], xs[1], xs[2], xs[3]) - Math.min(xs[0], xs[1], xs[2], xs[3]);
    const height = Math.max(ys[0], ys[1], ys[2], ys[3]) - Math.min(ys[0], ys[1], ys[2], ys[3]);
    const samples = Math.min(this.mostSamples, Math.ceil(SAMPLES_IN_A_BIN * (width + 0.5) * (height + 0.5)));
    if (!Number.isFinite(amount + width + height)) return;
    for (let i = 0; i < samples; i++) {
      // Sorted numbers from 0 to 1 split that range into weights, which are even over a simplex.
      const n = ++this.taken;
      const a = STEP_A * n - Math.floor(STEP_A * n);
      const b = order > 2 ? STEP_B * n - Math.floor(STEP_B * n) : 1;
      const c = order > 3 ? STEP_C * n - Math.floor(STEP_C * n) : 1;
      const low = Math.min(a, b, c);
      const high = Math.max(a, b, c);
      const middle = a + b + c - low - high;
      const x = low * xs[0] + (middle - low) * xs[1] + (high - middle) * xs[2] + (1 - high) * xs[3];
      const y = low * ys[0] + (middle - low) * ys[1] + (high - middle) * ys[2] + (1 - high) * ys[3];
      sums[size * Math.min(size - 1, y | 0) + Math.min(size - 1, x | 0)] += amount / samples;
    }
  }

  /** Shares half of each bin with its neighbours, across and then up. The total stays. */
  blur(): void {
    const { size, sums } = this;
    for (const [along, between] of [
      [1, size],
      [size, 1],
    ]) {
      for (let line = 0; line < size; line++) {
        for (let i = 0, at = line * between, before = sums[at]; i < size; i++, at += along) {
          const own = sums[at];
          sums[at] = (before + 2 * own + (i + 1 < size ? sums[at + along] : own)) / 4;
          before = own;
        }
      }
    }
  }
}
