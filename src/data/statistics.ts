import { isBig, toNumbers, type BigIntegers, type Numbers, type NumericValues } from './value-types';

// Doubles near the largest one would overflow a plain sum.
const SUM_SCALE = 2 ** -64;
const VALUES_IN_A_RUN = 1 << 12;

/** Gathers the range and mean of finite values, a part of an array at a time. */
export class Statistics {
  finite = 0;
  nonFinite = 0;
  min = Infinity;
  max = -Infinity;
  /** The range of 64-bit integers, without rounding. */
  exact?: [bigint, bigint];
  sum = 0;
  private scaledSum = 0;

  add(values: NumericValues): this {
    if (isBig(values)) this.addExact(values);
    for (let first = 0; first < values.length; first += VALUES_IN_A_RUN) {
      const run = toNumbers(values.subarray(first, first + VALUES_IN_A_RUN));
      if (!this.addFinite(run)) this.addNumbers(run);
    }
    return this;
  }

  /** Takes in values that another has added to `sum`, unless that is no longer finite. */
  addSummed(count: number, min: number, max: number, sum: number): boolean {
    if (!Number.isFinite(sum)) return false;
    if (min < this.min) this.min = min;
    if (max > this.max) this.max = max;
    this.sum = sum;
    this.scaledSum = sum * SUM_SCALE;
    this.finite += count;
    return true;
  }

  get mean(): number {
    return Number.isFinite(this.sum) ? this.sum / this.finite : this.scaledSum / this.finite / SUM_SCALE;
  }

  /** The short way, which adds nothing unless the sum stays finite. */
  private addFinite(values: Numbers): boolean {
    // The signs let the compiler keep these as plain doubles.
    let min = +this.min;
    let max = +this.max;
    let sum = +this.sum;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < min) min = value;
      if (value > max) max = value;
      sum += value;
    }
    return this.addSummed(values.length, min, max, sum);
  }

  private addNumbers(values: Numbers): void {
    let { min, max, sum, scaledSum } = this;
    let skipped = 0;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value - value !== 0) {
        skipped++;
        continue;
      }
      if (value < min) min = value;
      if (value > max) max = value;
      sum += value;
      scaledSum += value * SUM_SCALE;
    }
    Object.assign(this, { min, max, sum, scaledSum });
    this.nonFinite += skipped;
    this.finite += values.length - skipped;
  }

  private addExact(values: BigIntegers): void {
    if (values.length === 0) return;
    let [min, max] = this.exact ?? [values[0], values[0]];
    for (let i = 0; i < values.length; i++) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
    this.exact = [min, max];
  }
}
