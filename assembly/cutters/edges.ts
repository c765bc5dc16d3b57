// The point on each cut edge of a mesh, in a hash table that holds its number plus one.

export let pointCount = 0;
let table: usize = 0;
let size: u32 = 0;
let ends: usize = 0;
let fractions: usize = 0;

/** The table starts with `slots` places, a power of two, and doubles when it is half full. */
export function setEdges(tableAt: usize, slots: u32, endsAt: usize, fractionsAt: usize): void {
  table = tableAt;
  size = slots;
  ends = endsAt;
  fractions = fractionsAt;
  pointCount = 0;
  memory.fill(table, 0, 4 * size);
}

/** The edge's place, or a free one. The first try keeps neighbours close in memory. */
function placeOf(above: u32, below: u32): usize {
  const hash = (above * 0x85ebca6b + below) * 0x9e3779b1;
  const edge = ((<u64>below) << 32) | above;
  let slot = 4 * above + (hash >> 30);
  let place = table + 4 * (slot & (size - 1));
  for (let entry = load<u32>(place); entry && load<u64>(ends + 8 * entry - 8) !== edge; entry = load<u32>(place)) {
    slot += (hash ^ (hash >> 15)) | 1;
    place = table + 4 * (slot & (size - 1));
  }
  return place;
}

function grow(): void {
  size *= 2;
  memory.fill(table, 0, 4 * size);
  for (let point = 0; point < pointCount; point++)
    store<i32>(placeOf(load<u32>(ends + 8 * point), load<u32>(ends + 8 * point, 4)), point + 1);
}

export function pointOn(above: u32, below: u32, fraction: f64): i32 {
  const place = inline.always(placeOf(above, below));
  const known = load<i32>(place);
  if (known) return known - 1;
  const point = pointCount++;
  store<i32>(place, pointCount);
  store<u32>(ends + 8 * point, above);
  store<u32>(ends + 8 * point, below, 4);
  store<f64>(fractions + 8 * point, fraction);
  if (<u32>(2 * pointCount) > size) grow();
  return point;
}

/** Adds the points of a part, and writes the number that each has here. */
export function mergePoints(theirEnds: usize, theirFractions: usize, count: usize, to: usize): void {
  for (const end = to + 4 * count; to < end; to += 4, theirEnds += 8, theirFractions += 8)
    store<i32>(to, inline.always(pointOn(load<u32>(theirEnds), load<u32>(theirEnds, 4), load<f64>(theirFractions))));
}

/** In place: gives a part's corners their new numbers, and adds `shift` to its offsets. */
export function renumber(ids: usize, corners: usize, newIds: usize, offsets: usize, cells: usize, shift: i32): void {
  for (const end = ids + 4 * corners; ids < end; ids += 4) store<i32>(ids, load<i32>(newIds + 4 * load<i32>(ids)));
  for (const end = offsets + 4 * cells; offsets < end; offsets += 4) store<i32>(offsets, load<i32>(offsets) + shift);
}
