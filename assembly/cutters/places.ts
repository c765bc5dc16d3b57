// Positions on an image or a rectilinear grid: sums of the vectors of three doubles that each index adds.

let nx: u32, ny: u32;
let us: usize, vs: usize, ws: usize;

export function setTerms(columns: u32, rows: u32, alongX: usize, alongY: usize, alongZ: usize): void {
  nx = columns;
  ny = rows;
  us = alongX;
  vs = alongY;
  ws = alongZ;
}

/** Writes a fourth double, which means nothing, after the last point. */
export function placeOnEdges(ends: usize, fractions: usize, count: usize, to: usize): void {
  let rowStart: u32 = 0;
  let rowV = vs;
  let rowW = ws;
  for (const end = ends + 8 * count; ends < end; ends += 8, fractions += 8, to += 24) {
    const above = load<u32>(ends);
    const below = load<u32>(ends, 4);
    const last = max(above, below);
    // Divisions are slow, and most edges end in the row of the one before.
    if (last - rowStart >= nx) {
      const row = last / nx;
      rowStart = row * nx;
      rowV = vs + 24 * (row % ny);
      rowW = ws + 24 * (row / ny);
    }
    const step = last - min(above, below);
    const u = us + 24 * (last - rowStart);
    const backU: usize = step === 1 ? 24 : 0;
    const backV: usize = step === nx ? 24 : 0;
    const backW: usize = step > nx ? 24 : 0;
    const t = v128.load64_splat(fractions);
    for (let half: usize = 0; half < 32; half += 16) {
      const later = inline.always(sumAt(u + half, rowV + half, rowW + half));
      const earlier = inline.always(sumAt(u + half - backU, rowV + half - backV, rowW + half - backW));
      const isFalling = i64x2.splat(-i64(above === last));
      const from = v128.bitselect(later, earlier, isFalling);
      const towards = v128.bitselect(earlier, later, isFalling);
      v128.store(to + half, f64x2.add(from, f64x2.mul(t, f64x2.sub(towards, from))));
    }
  }
}

function sumAt(u: usize, v: usize, w: usize): v128 {
  return f64x2.add(f64x2.add(v128.load(u), v128.load(v)), v128.load(w));
}
