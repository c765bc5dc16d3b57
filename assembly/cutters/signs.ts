// Which points of a grid's layer are at or above a level, as bits. Each row starts a new word of 64.
// An even and an odd layer are held at a time.

export let nx: i32 = 0;
export let ny: i32 = 0;
export let words: i32 = 0;
export let level: f64 = 0;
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

function markSingles(from: usize, to: usize, end: usize): void {
  const levels = f32x4.splat(<f32>level);
  for (; to < end; to += 2, from += 64) {
    const low = i16x8.narrow_i32x4_s(f32x4.ge(v128.load(from), levels), f32x4.ge(v128.load(from, 16), levels));
    const high = i16x8.narrow_i32x4_s(f32x4.ge(v128.load(from, 32), levels), f32x4.ge(v128.load(from, 48), levels));
    store<u16>(to, i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)));
  }
}

function markDoubles(from: usize, to: usize, end: usize): void {
  const levels = f64x2.splat(level);
  for (; to < end; to++) {
    let bits = 0;
    for (let bit = 0; bit < 8; bit += 2, from += 16) bits |= i64x2.bitmask(f64x2.ge(v128.load(from), levels)) << bit;
    store<u8>(to, bits);
  }
}

/** It reads up to 16 values past the layer, and the bits past the end of a row mean nothing. */
export function markLayer(k: i32): void {
  for (let j = 0; j < ny; j++) {
    const from = values + width * nx * (j + ny * (k & 1));
    const to = signsOf(j, k);
    if (width === 4) markSingles(from, to, to + ((nx + 7) >> 3));
    else markDoubles(from, to, to + ((nx + 7) >> 3));
  }
}
