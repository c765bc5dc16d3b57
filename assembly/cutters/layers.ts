// The points and triangles of a grid's contour, a layer at a time. An edge or a cell belongs to its last point.
import { doubtfulLayers, level, nx, ny, signsOf, valueAt, words } from './signs';

/** Has the caller fill in a case. */
declare function learnCase(mask: i32): void;

/** These four are as in src/filters/contour/layer-cutter.ts. */
const SLOTS = 3;
const CASE_SIZE = 32;
const HAS_COPIES = 1;
const HAS_GAPS = 2;
const RECORD = 16;

let slots: usize = 0;
let cases: usize = 0;
let records: usize = 0;
/** No row is begun once the records reach this. */
let limit: usize = 0;
let next: usize = 0;
let pointCount = 0;
let flaws = 0;

export function setRecords(slotsAt: usize, casesAt: usize, recordsAt: usize, count: i32): void {
  slots = slotsAt;
  cases = casesAt;
  records = recordsAt;
  limit = recordsAt + RECORD * count;
}

export function startSlab(): void {
  next = records;
  pointCount = flaws = 0;
}

/** How many were written since the last call. */
export function takeRecords(): i32 {
  const count = <i32>(next - records) / RECORD;
  next = records;
  return count;
}

export function takeFlaws(): i32 {
  return flaws;
}

/** The bits of a word that stand for points of the row. */
function within(word: i32): u64 {
  const count = nx - 64 * word;
  return count >= 64 ? ~(<u64>0) : ((<u64>1) << count) - 1;
}

/** A word of a row, one point further back. The first point stands in for the one before it. */
function shifted(row: usize, word: i32): u64 {
  const bits = load<u64>(row + 8 * word);
  return (bits << 1) | (word > 0 ? load<u64>(row + 8 * word - 8) >> 63 : bits & 1);
}

/**
 * Records the end above, the end below and the fraction of each cut edge along an axis, from row `j` on. Returns the
 * row at which it stopped.
 */
export function addPoints(axis: i32, j: i32, k: i32): i32 {
  const back = axis === 0 ? 1 : axis === 1 ? nx : 0;
  const earlierK = axis === 2 ? k - 1 : k;
  let at = next;
  let point = pointCount;
  for (; j < ny && at < limit; j++) {
    const row = signsOf(j, k);
    const earlierRow = signsOf(axis === 1 && j > 0 ? j - 1 : j, earlierK);
    for (let word = 0; word < words; word++) {
      const bits = load<u64>(row + 8 * word);
      const earlier = axis === 0 ? inline.always(shifted(row, word)) : load<u64>(earlierRow + 8 * word);
      for (let cut = (bits ^ earlier) & inline.always(within(word)); cut; cut &= cut - 1, at += RECORD) {
        const bit = ctz(cut);
        const inLayer = nx * j + 64 * word + <i32>bit;
        const isLastAbove = ((bits >> bit) & 1) !== 0;
        const last = inLayer + nx * ny * k;
        const first = inLayer - back + nx * ny * earlierK;
        const atLast = inline.always(valueAt(inLayer, k)) - level;
        const atFirst = inline.always(valueAt(inLayer - back, earlierK)) - level;
        const start = isLastAbove ? atLast : atFirst;
        const above = isLastAbove ? last : first;
        store<i32>(slots + 4 * (SLOTS * (2 * inLayer + (k & 1)) + axis), point++);
        store<i32>(at, above);
        store<i32>(at, start === 0 ? above : last ^ first ^ above, 4);
        store<f64>(at, start === 0 ? 0 : start / (start - (isLastAbove ? atFirst : atLast)), 8);
        if (start === 0) flaws |= HAS_COPIES;
      }
    }
  }
  next = at;
  pointCount = point;
  return j;
}

/** Of the four points of a layer that end at one. */
function isFiniteFace(last: i32, k: i32): bool {
  const near = 0 * valueAt(last, k) + 0 * valueAt(last - 1, k);
  return near + (0 * valueAt(last - nx, k) + 0 * valueAt(last - nx - 1, k)) === 0;
}

/** The two corners that a row gives a cell. */
function pairAt(earlier: u64, bits: u64, bit: u64): i32 {
  return <i32>(((earlier >> bit) & 1) | (((bits >> bit) & 1) << 1));
}

function addCell(i: i32, j: i32, k: i32, mask: i32): void {
  const inLayer = i + nx * j;
  let cell = i - 1 + (nx - 1) * (j - 1 + (ny - 1) * (k - 1));
  if (doubtfulLayers && !(isFiniteFace(inLayer, k) && isFiniteFace(inLayer, k - 1))) {
    flaws |= HAS_GAPS;
    cell = -1;
  }
  const slot = slots + 4 * SLOTS * (2 * inLayer + (k & 1));
  const first = cases + 4 * CASE_SIZE * (2 * mask + (k & 1));
  if (load<i32>(first) === 0) learnCase(mask);
  let at = next;
  for (let corner = first + 4, end = first + 4 * load<i32>(first); corner < end; corner += 12, at += RECORD) {
    store<i32>(at, load<i32>(slot + 4 * load<i32>(corner)));
    store<i32>(at, load<i32>(slot + 4 * load<i32>(corner, 4)), 4);
    store<i32>(at, load<i32>(slot + 4 * load<i32>(corner, 8)), 8);
    store<i32>(at, cell, 12);
  }
  next = at;
}

/** As `addPoints`, for the three corners and the source cell of each triangle. Row 0 has none. */
export function addTriangles(j: i32, k: i32): i32 {
  for (j = max(j, 1); j < ny && next < limit; j++) {
    const rowA = signsOf(j - 1, k - 1);
    const rowB = signsOf(j, k - 1);
    const rowC = signsOf(j - 1, k);
    const rowD = signsOf(j, k);
    for (let word = 0; word < words; word++) {
      const a = load<u64>(rowA + 8 * word);
      const b = load<u64>(rowB + 8 * word);
      const c = load<u64>(rowC + 8 * word);
      const d = load<u64>(rowD + 8 * word);
      const e = inline.always(shifted(rowA, word));
      const f = inline.always(shifted(rowB, word));
      const g = inline.always(shifted(rowC, word));
      const h = inline.always(shifted(rowD, word));
      let mixed = (a | b | c | d | e | f | g | h) & ~(a & b & c & d & e & f & g & h) & inline.always(within(word));
      for (mixed &= ~(<u64>(word === 0)); mixed; mixed &= mixed - 1) {
        const bit = ctz(mixed);
        const low = inline.always(pairAt(e, a, bit)) | (inline.always(pairAt(f, b, bit)) << 2);
        const high = inline.always(pairAt(g, c, bit)) | (inline.always(pairAt(h, d, bit)) << 2);
        addCell(64 * word + <i32>bit, j, k, low | (high << 4));
      }
    }
  }
  return j;
}
