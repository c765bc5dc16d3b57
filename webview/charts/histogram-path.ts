/** An outline in the unit square, with y up. Heights are logarithmic, as the rare values are often the ones to find. */
export function histogramPath(counts: Float64Array | readonly number[]): string {
  const top = Math.log1p(Math.max(1, ...counts));
  const steps = Array.from(counts, (count, bin) => `V${Math.log1p(count) / top}H${(bin + 1) / counts.length}`);
  return `M0 0${steps.join('')}V0Z`;
}
