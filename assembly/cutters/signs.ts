// Which points of a grid's layer are at or above a level, as bits. Each row starts a new word of 64.
// An even and an odd layer are held at a time.

export let nx: i32 = 0;
export let ny: i32 = 0;
export let words: i32 = 0;
export let level: f64 = 0;
/** A bit for each of the two layers that may have a value which is not finite. */
export let doubtfulLayers = 0;
/** The bytes of a value: 4 or 8. */
let width: i32 = 0;
let values: usize = 0;
let signs: usize = 0;

export function setGrid(columns: i32, rows: i32, bytes: i32, value: f64, valuesAt: usize, signsAt: usize): void {
  nx = columns;
  ny = rows;
  words = (columns + 63) >> 6;
  width = bytes;
  level = value;
  values = valuesAt;
  signs = signsAt;
}

export function signsOf(j: i32, k: i32): usize {
  return signs + 8 * words * (j + ny * (k & 1));
}

export function valueAt(inLayer: i32, k: i32): f64 {
  const index = inLayer + nx * ny * (k & 1);
  return width === 4 ? load<f32>(values + 4 * index) : load<f64>(values + 8 * index);
}

/** Returns true only if all are finite. */
function markSingles(from: usize, to: usize, end: usize): bool {
  const levels = f32x4.splat(<f32>level);
  let sum = f32x4.splat(0);
  for (; to < end; to += 2, from += 64) {
    const a = v128.load(from);
    const b = v128.load(from, 16);
    const c = v128.load(from, 32);
    const d = v128.load(from, 48);
    const low = i16x8.narrow_i32x4_s(f32x4.ge(a, levels), f32x4.ge(b, levels));
    const high = i16x8.narrow_i32x4_s(f32x4.ge(c, levels), f32x4.ge(d, levels));
    store<u16>(to, i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)));
    sum = f32x4.add(sum, f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
  }
  return !v128.any_true(f32x4.sub(sum, sum));
}

function markDoubles(from: usize, to: usize, end: usize): bool {
  const levels = f64x2.splat(level);
  let spoilt = f64x2.splat(0);
  for (; to < end; to++) {
    let bits = 0;
    for (let bit = 0; bit < 8; bit += 2, from += 16) {
      const pair = v128.load(from);
      bits |= i64x2.bitmask(f64x2.ge(pair, levels)) << bit;
      spoilt = v128.or(spoilt, f64x2.sub(pair, pair));
    }
    store<u8>(to, bits);
  }
  return !v128.any_true(spoilt);
}

/** It reads up to 16 values past a row, and the bits past the end of a row mean nothing. */
export function markLayer(k: i32): void {
  doubtfulLayers &= ~(1 << (k & 1));
  for (let j = 0; j < ny; j++) {
    const from = values + width * nx * (j + ny * (k & 1));
    const to = signsOf(j, k);
    const end = to + ((nx + 7) >> 3);
    if (!(width === 4 ? markSingles(from, to, end) : markDoubles(from, to, end))) doubtfulLayers |= 1 << (k & 1);
  }
}
