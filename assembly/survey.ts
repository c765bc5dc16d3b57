/** Whole points, in either precision. */
const GROUP: usize = 48;

function findExtremes<T>(at: usize, end: usize, to: usize): bool {
  let spoilt = i32x4.splat(0);
  for (let part: usize = 0; part < GROUP; part += 16) {
    let low = v128.load(at + part);
    let high = low;
    for (let from = at + part; from < end; from += GROUP) {
      const values = v128.load(from);
      low = v128.pmin<T>(low, values);
      high = v128.pmax<T>(high, values);
      spoilt = v128.or(spoilt, v128.sub<T>(values, values));
    }
    v128.store(to + part, low);
    v128.store(to + part, high, GROUP);
  }
  return !v128.any_true(spoilt);
}

/** Over groups of 48 bytes, writes a group of the lowest reals and one of the highest. Returns whether all are finite. */
export function extremes(at: usize, length: usize, width: usize, to: usize): bool {
  return width === 4 ? findExtremes<f32>(at, at + length, to) : findExtremes<f64>(at, at + length, to);
}

/** Adds reals to `sum` one after the other, which rounds as the plain code does. */
export function addReals(at: usize, length: usize, width: usize, sum: f64): f64 {
  const end = at + length;
  if (width === 4) for (; at < end; at += 8) sum = sum + load<f32>(at) + load<f32>(at, 4);
  else for (; at < end; at += 16) sum = sum + load<f64>(at) + load<f64>(at, 8);
  return sum;
}

/** Whether cells, a multiple of 16 of them, all have the type of the first and `size` points. */
export function areUniform(types: usize, offsets: usize, count: usize, size: i32): bool {
  const type = v128.load8_splat(types);
  const sizes = i32x4.splat(size);
  let wrong = i32x4.splat(0);
  for (let cell: usize = 0; cell < count; cell += 16) wrong = v128.or(wrong, v128.xor(v128.load(types + cell), type));
  for (const end = offsets + 4 * count; offsets < end; offsets += 16)
    wrong = v128.or(wrong, v128.xor(i32x4.sub(v128.load(offsets, 4), v128.load(offsets)), sizes));
  return !v128.any_true(wrong);
}
