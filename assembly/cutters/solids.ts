// Cuts linear solids whose corners the caller has gathered. src/filters/slice/solid-cases.ts lays out their cases.
import { pointCount, pointOn } from './edges';
import { distanceOf } from './search';

/** Has the caller write a case, and gives its place. */
declare function learnSolid(type: i32, mask: i32): usize;

const FIRST_TYPE = 10;
const MASKS = 1 << 12;
/** A corner is four doubles: its position and its value. */
const CORNER = 32;

let isPlane = false;
let level: f64 = 0;
let tolerance: f64 = 0;
let zeroIsAbove = true;
/** The place of each case that is known. */
let cases: usize = 0;
/** The result's points at the crossings of the current cell. */
let crossings: usize = 0;
let connectivity: usize = 0;
let sourceCells: usize = 0;
let offsets: usize = 0;
let cellCount = 0;
let cornerCount = 0;

/** A plane is that of `setPlane`, and gives polygons. Else the corners have values, and give triangles. */
export function setLevel(plane: bool, value: f64, margin: f64, zeroRises: bool, casesAt: usize, scratch: usize): void {
  isPlane = plane;
  level = value;
  tolerance = margin;
  zeroIsAbove = zeroRises;
  cases = casesAt;
  crossings = scratch;
}

/** An offset is where a cell ends. */
export function setResult(connectivityAt: usize, sourceCellsAt: usize, offsetsAt: usize): void {
  connectivity = connectivityAt;
  sourceCells = sourceCellsAt;
  offsets = offsetsAt;
  cellCount = cornerCount = 0;
}

/** Of its points (0), cells (1) or corners (2). */
export function countResult(what: i32): i32 {
  return what === 0 ? pointCount : what === 1 ? cellCount : cornerCount;
}

/** Takes the level from the values. Returns a bit for each that is above, or -1 if one is not finite. */
function readCorners(at: usize, size: i32): i32 {
  let mask = 0;
  let spoilt: f64 = 0;
  for (let i = 0; i < size; i++, at += CORNER) {
    const exact = isPlane
      ? inline.always(distanceOf(load<f64>(at), load<f64>(at, 8), load<f64>(at, 16)))
      : load<f64>(at, 24) - level;
    const value: f64 = abs(exact) <= tolerance ? 0 : exact;
    store<f64>(at, value, 24);
    mask |= (zeroIsAbove ? i32(value >= 0) : i32(value > 0)) << i;
    spoilt += value - value;
  }
  return spoilt === 0 ? mask : -1;
}

/** As `Winding.signedSize`. */
function signedSize(corners: usize, fan: usize): f64 {
  const x = load<f64>(corners);
  const y = load<f64>(corners, 8);
  const z = load<f64>(corners, 16);
  let size: f64 = 0;
  for (let at = fan + 1, end = at + load<u8>(fan); at < end; at += 3) {
    const a = corners + CORNER * <i32>load<u8>(at);
    const b = corners + CORNER * <i32>load<u8>(at, 1);
    const c = corners + CORNER * <i32>load<u8>(at, 2);
    const bx = load<f64>(b) - x;
    const by = load<f64>(b, 8) - y;
    const bz = load<f64>(b, 16) - z;
    const cx = load<f64>(c) - x;
    const cy = load<f64>(c, 8) - y;
    const cz = load<f64>(c, 16) - z;
    size +=
      (load<f64>(a) - x) * (by * cz - bz * cy) +
      (load<f64>(a, 8) - y) * (bz * cx - bx * cz) +
      (load<f64>(a, 16) - z) * (bx * cy - by * cx);
  }
  return size;
}

function addCrossings(list: usize, ids: usize, corners: usize): void {
  for (let at = list + 1, last = at + load<u8>(list), to = crossings; at < last; at += 2, to += 4) {
    const upper: i32 = load<u8>(at);
    const lower: i32 = load<u8>(at, 1);
    const start = load<f64>(corners + CORNER * upper, 24);
    const end = load<f64>(corners + CORNER * lower, 24);
    const above = load<i32>(ids + 4 * (end === 0 ? lower : upper));
    const below = start === 0 ? above : load<i32>(ids + 4 * lower);
    store<i32>(to, inline.always(pointOn(above, below, above === below ? 0 : start / (start - end))));
  }
}

/** Repeated corners are left out, and a polygon is dropped if too few are left. */
function addLoops(list: usize, cell: i32): void {
  for (let at = list + 1, last = at + load<u8>(list), i = 0; at < last; at++) {
    let end = cornerCount;
    let previous = -1;
    for (; i < <i32>load<u8>(at); i++) {
      const point = load<i32>(crossings + 4 * i);
      if (point !== previous) store<i32>(connectivity + 4 * end++, point);
      previous = point;
    }
    if (previous === load<i32>(connectivity + 4 * cornerCount)) end--;
    if (end - cornerCount < 3) continue;
    store<i32>(sourceCells + 4 * cellCount, cell);
    store<i32>(offsets + 4 * cellCount++, (cornerCount = end));
  }
}

/** One with a repeated corner is dropped. */
function addTriangles(list: usize, turn: i32, cell: i32): void {
  for (let at = list + 1, last = at + load<u8>(list); at < last; at += 3) {
    const a = load<i32>(crossings + 4 * <i32>load<u8>(at));
    const b = load<i32>(crossings + 4 * <i32>load<u8>(at + 1 + turn));
    const c = load<i32>(crossings + 4 * <i32>load<u8>(at + 2 - turn));
    if (a === b || b === c || c === a) continue;
    store<i32>(connectivity + 4 * cornerCount, a);
    store<i32>(connectivity + 4 * cornerCount, b, 4);
    store<i32>(connectivity + 4 * cornerCount, c, 8);
    store<i32>(sourceCells + 4 * cellCount, cell);
    store<i32>(offsets + 4 * cellCount++, (cornerCount += 3));
  }
}

function cutSolid(cell: i32, type: i32, size: i32, ids: usize, corners: usize): void {
  const mask = readCorners(corners, size);
  if (mask < 0) return;
  const entry = cases + 4 * (MASKS * (type - FIRST_TYPE) + mask);
  if (load<usize>(entry) === 0) store<usize>(entry, learnSolid(type, mask));
  const ends = load<usize>(entry);
  const loops = ends + 1 + load<u8>(ends);
  const triangles = loops + 1 + load<u8>(loops);
  const volume: f64 = isPlane ? 1 : signedSize(corners, triangles + 1 + load<u8>(triangles));
  if (volume - volume !== 0) return;
  addCrossings(ends, ids, corners);
  if (isPlane) addLoops(loops, cell);
  else addTriangles(triangles, i32(volume < 0), cell);
}

/** Each of the cells is three words: its number, its type and its size. */
export function cutSolids(cells: usize, count: i32, ids: usize, corners: usize): void {
  for (const end = cells + 12 * count; cells < end; cells += 12) {
    const size = load<i32>(cells, 8);
    cutSolid(load<i32>(cells), load<i32>(cells, 4), size, ids, corners);
    ids += 4 * size;
    corners += CORNER * size;
  }
}
