/** Turns 64-bit integers into doubles, in place. */
export function integersToDoubles(at: usize, count: usize, isSigned: bool): void {
  for (const end = at + 8 * count; at < end; at += 8)
    store<f64>(at, isSigned ? <f64>load<i64>(at) : <f64>load<u64>(at));
}

/** Of the doubles that are not zero, writes their number, that of those beyond the limits, and the least and greatest size. */
export function measureSizes(at: usize, count: usize, low: f64, high: f64, to: usize): void {
  let filled = 0;
  let wild = 0;
  let smallest: f64 = Infinity;
  let largest: f64 = 0;
  for (const end = at + 8 * count; at < end; at += 8) {
    const size = abs(load<f64>(at));
    if (size === 0) continue;
    filled++;
    if (!(size > low && size < high)) wild++;
    if (size < smallest) smallest = size;
    largest = max(largest, size);
  }
  store<f64>(to, filled);
  store<f64>(to, wild, 8);
  store<f64>(to, smallest, 16);
  store<f64>(to, largest, 24);
}
