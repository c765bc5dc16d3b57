/** Below this, and after too many poor pivots, the rest is sorted. */
const FEW = 32;
const MOST_ROUNDS = 64;
const SAMPLES = 2048;
/** Four standard deviations of the median's place among the samples. */
const MARGIN = 90;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function medianOfThree(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** Moves the values below `limit`, or with `orEqual` those not above it, to the front. It has no branch to mispredict. */
function moveForward(values: Float64Array, limit: number, orEqual: boolean): number {
  const equalCounts = +orEqual;
  let end = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += +(value < limit) | (equalCounts & +(value === limit));
  }
  return end;
}

/** The value that sorting would put at `place`. The values are shuffled. */
function selectValue(all: Float64Array, place: number): number {
  let values = all;
  for (let round = 0; values.length > FEW && round < MOST_ROUNDS; round++) {
    const { length } = values;
    const sample = (share: number): number => values[Math.floor(share * length)];
    const pivot = medianOfThree(sample(0.19), sample(0.53), sample(0.83));
    let end = moveForward(values, pivot, false);
    if (place < end) {
      values = values.subarray(0, end);
      continue;
    }
    if (end === 0) end = moveForward(values, pivot, true);
    if (place < end) return pivot;
    values = values.subarray(end);
    place -= end;
  }
  return values.sort()[place];
}

/** Two values between which the one at `place` very likely lies. The samples fall in step with no grid. */
function bracket(values: Float64Array, ids: Int32Array, place: number): [number, number] {
  if (ids.length < 8 * SAMPLES) return [-Infinity, Infinity];
  const samples = new Float64Array(SAMPLES)
    .map((_, i) => values[ids[Math.floor(((i * GOLDEN) % 1) * ids.length)]])
    .sort();
  const likeliest = Math.round((place / ids.length) * SAMPLES);
  return [samples[likeliest - MARGIN] ?? -Infinity, samples[likeliest + MARGIN] ?? Infinity];
}

function selectWithin(
  values: Float64Array,
  ids: Int32Array,
  place: number,
  keys: Float64Array,
  low: number,
  high: number,
): number | undefined {
  let below = 0;
  let kept = 0;
  for (let i = 0; i < ids.length; i++) {
    const value = (keys[kept] = values[ids[i]]);
    below += +(value < low);
    kept += +(value >= low) & +(value <= high);
  }
  return place >= below && place < below + kept ? selectValue(keys.subarray(0, kept), place - below) : undefined;
}

/** Of the values with these ids, the one that sorting would put at `place`. `keys` is room for them all. */
export function selectAmong(values: Float64Array, ids: Int32Array, place: number, keys: Float64Array): number {
  return (
    selectWithin(values, ids, place, keys, ...bracket(values, ids, place)) ??
    selectWithin(values, ids, place, keys, -Infinity, Infinity)!
  );
}
