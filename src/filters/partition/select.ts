/** Below this, and after too many poor pivots, the rest is sorted. */
const FEW = 32;
const MOST_ROUNDS = 64;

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
export function selectValue(all: Float64Array, place: number): number {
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
