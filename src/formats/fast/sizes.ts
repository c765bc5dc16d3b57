// The checks look at samples of a file once, and are over before the JavaScript compiler could speed them up.
import { bytesOf, isBig, toNumbers, type Numbers, type NumericValues } from '../../data/value-types';
import { INPUT, OUTPUT, ROOM, withDecoders, type Decoders } from './decoders';

const LEAST_BYTES = 1 << 12;

/** Of the values that are not zero. `largest` is NaN if any is. */
export type Measures = [count: number, outside: number, smallest: number, largest: number];

/** Brings values of 8 bytes to `INPUT`, and gives the doubles that `work` leaves at `at`. */
function doublesFrom(
  values: NumericValues,
  at: number,
  count: number,
  work: (run: Decoders['run']) => void,
): Float64Array | undefined {
  if (values.byteLength < LEAST_BYTES || values.byteLength > ROOM) return undefined;
  return withDecoders((decoders) => {
    decoders.put(INPUT, bytesOf(values));
    work(decoders.run);
    return new Float64Array(decoders.bytes.buffer, at, count).slice();
  });
}

/** As `toNumbers`. */
export function sampleAsNumbers(values: NumericValues): Numbers {
  if (!isBig(values)) return values;
  const convert = (run: Decoders['run']): void =>
    run.integersToDoubles(INPUT, values.length, values instanceof BigInt64Array);
  return doublesFrom(values, INPUT, values.length, convert) ?? toNumbers(values);
}

/** How large some values are, and how many have a size that is not between `low` and `high`. */
export function measureSizes(values: ArrayLike<number>, low: number, high: number): Measures {
  const fast =
    values instanceof Float64Array &&
    doublesFrom(values, OUTPUT, 4, (run) => run.measureSizes(INPUT, values.length, low, high, OUTPUT));
  if (fast) return [fast[0], fast[1], fast[2], fast[3]];
  let [count, outside, smallest, largest] = [0, 0, Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size === 0) continue;
    count++;
    if (!(size > low && size < high)) outside++;
    if (size < smallest) smallest = size;
    largest = Math.max(largest, size);
  }
  return [count, outside, smallest, largest];
}
