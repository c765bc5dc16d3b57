// Finding the cells that a cut may pass through, as src/filters/shared/point-sides.ts does. A real has `width` bytes.

let originX: f64, originY: f64, originZ: f64, normalX: f64, normalY: f64, normalZ: f64;

export function setPlane(x: f64, y: f64, z: f64, a: f64, b: f64, c: f64): void {
  originX = x;
  originY = y;
  originZ = z;
  normalX = a;
  normalY = b;
  normalZ = c;
}

export function distanceOf(x: f64, y: f64, z: f64): f64 {
  return (x - originX) * normalX + (y - originY) * normalY + (z - originZ) * normalZ;
}

function realAt(at: usize, width: usize): f64 {
  return width === 4 ? load<f32>(at) : load<f64>(at);
}

function sideOf(value: f64, low: f64, high: f64): i32 {
  return 3 ^ (i32(value > high) << 1) ^ i32(value < low);
}

export function markSides(at: usize, count: usize, width: usize, low: f64, high: f64, to: usize): void {
  for (const end = to + count; to < end; to++, at += width)
    store<u8>(to, inline.always(sideOf(inline.always(realAt(at, width)), low, high)));
}

export function markPlaneSides(at: usize, count: usize, width: usize, low: f64, high: f64, to: usize): void {
  for (const end = to + count; to < end; to++, at += 3 * width) {
    const x = inline.always(realAt(at, width));
    const y = inline.always(realAt(at + width, width));
    const z = inline.always(realAt(at + 2 * width, width));
    store<u8>(to, inline.always(sideOf(inline.always(distanceOf(x, y, z)), low, high)));
  }
}

/** Widens three doubles at `to`: the least and the greatest finite distance, and the greatest size of their terms. */
export function measureDistances(at: usize, count: usize, width: usize, to: usize): void {
  let lowest = load<f64>(to);
  let highest = load<f64>(to, 8);
  let magnitude = load<f64>(to, 16);
  for (const end = at + 3 * width * count; at < end; at += 3 * width) {
    const x = inline.always(realAt(at, width));
    const y = inline.always(realAt(at + width, width));
    const z = inline.always(realAt(at + 2 * width, width));
    const distance = inline.always(distanceOf(x, y, z));
    const size = abs(x * normalX) + abs(y * normalY) + abs(z * normalZ);
    if (size > magnitude) if (size < Infinity) magnitude = size;
    if (distance < lowest) if (distance > -Infinity) lowest = distance;
    if (distance > highest) if (distance < Infinity) highest = distance;
  }
  store<f64>(to, lowest);
  store<f64>(to, highest, 8);
  store<f64>(to, magnitude, 16);
}

/** Lists those of the cells from `first` to `end` whose points have just the `wanted` bits, and counts them. */
export function findCells(first: i32, end: i32, offsets: usize, ids: usize, bits: usize, wanted: i32, to: usize): i32 {
  const origin = ids - 4 * load<i32>(offsets);
  let found = 0;
  for (let cell = first; cell < end; cell++, offsets += 4) {
    const last = origin + 4 * load<i32>(offsets, 4);
    let any: i32 = 0;
    for (; ids + 16 <= last; ids += 16) {
      any |= load<u8>(bits + load<i32>(ids)) | load<u8>(bits + load<i32>(ids, 4));
      any |= load<u8>(bits + load<i32>(ids, 8)) | load<u8>(bits + load<i32>(ids, 12));
    }
    for (; ids < last; ids += 4) any |= load<u8>(bits + load<i32>(ids));
    if (any === wanted) store<i32>(to + 4 * found++, cell);
  }
  return found;
}
