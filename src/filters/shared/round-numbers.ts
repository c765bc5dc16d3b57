// Suggested values should be short.

/** The number with the fewest digits from `low` to `high`. */
export function roundestBetween(low: number, high: number): number {
  if (low <= 0 && high >= 0) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number((low / 2 + high / 2).toPrecision(digits));
    if (rounded >= low && rounded <= high) return rounded;
  }
  return low / 2 + high / 2;
}

/** A short number near the middle of a range. */
export function roundMiddle(low: number, high: number): number {
  return roundestBetween(0.6 * low + 0.4 * high, 0.4 * low + 0.6 * high);
}

/** A short number within a fifth of a positive one; 1 for any other. */
export function roundSize(size: number): number {
  return size > 0 && size < Number.MAX_VALUE / 2 ? roundestBetween(0.8 * size, 1.2 * size) : 1;
}
