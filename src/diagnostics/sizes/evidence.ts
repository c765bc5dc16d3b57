import type { Task } from '../../data/task';
import {
  bytesPerValue,
  isNumericType,
  isRealType,
  toNumbers,
  type Numbers,
  type NumericType,
  type NumericValues,
} from '../../data/value-types';
import { PayloadError } from '../../formats/bytes/payload-error';
import { measureSizes, sampleAsNumbers } from '../../formats/fast/sizes';
import { BinaryPayload, LEAST_FAST_BYTES } from '../../formats/payloads/binary-payload';
import type { StoredArray } from '../../formats/stored-array';

const SAMPLE_BYTES = 1 << 14;
const VALUES_IN_A_GLANCE = 96;
const FEWEST_TO_JUDGE = 6;

/** Values from the start, the middle and the end of an array; none if it cannot be decoded. */
export async function sampleOf(payload: BinaryPayload, task: Task): Promise<Numbers> {
  const step = 8 / bytesPerValue(payload.type);
  const count = Math.floor(await payload.count(task));
  const length = SAMPLE_BYTES / bytesPerValue(payload.type);
  const starts =
    count <= 3 * length ? [0] : [0, step * Math.floor(count / 2 / step), step * Math.floor((count - length) / step)];
  const run = starts.length === 1 ? count : length;
  const sample = new Float64Array(run * starts.length);
  let filled = 0;
  try {
    for (const start of starts) {
      const values = sampleAsNumbers((await payload.read(start, run, task)) as NumericValues);
      sample.set(values, filled);
      filled += values.length;
    }
  } catch (error) {
    if (!(error instanceof PayloadError)) throw error;
  }
  return sample.subarray(0, filled);
}

/** The start of `sampleOf`, which is enough to clear most sound arrays. */
export async function glanceAt(payload: BinaryPayload, task: Task): Promise<Numbers> {
  try {
    // A shorter read would not go to the fast decoders.
    const values = (await payload.read(0, LEAST_FAST_BYTES / bytesPerValue(payload.type), task)) as NumericValues;
    return toNumbers(values.subarray(0, VALUES_IN_A_GLANCE));
  } catch (error) {
    if (!(error instanceof PayloadError)) throw error;
    return new Float64Array();
  }
}

/** How large some values are, zeros aside. */
export interface Sizes {
  readonly values: ArrayLike<number>;
  readonly smallest: number;
  /** NaN if any value is. */
  readonly largest: number;
  /** The share that is too large or too small for most physical quantities. */
  readonly wild: number;
}

export function sizesOf(values: ArrayLike<number>): Sizes {
  const [filled, wild, smallest, largest] = measureSizes(values, 1e-15, 1e15);
  return { values, smallest, largest, wild: wild / (filled || 1) };
}

export function wildShare(values: ArrayLike<number>): number {
  return sizesOf(values).wild;
}

/** Splits the values into the low and the high halves of values twice as wide. */
function halves(values: Numbers, isLittleEndian: boolean): [low: number[], high: number[]] {
  const [even, odd] = [0, 1].map((side) => Array.from(values).filter((_, i) => i % 2 === side));
  return isLittleEndian ? [even, odd] : [odd, even];
}

/** The low half of a double is noise, or all but three of its bits are zero. Two floats side by side look alike. */
async function looksLikeDoubles(payload: BinaryPayload, task: Task): Promise<boolean | undefined> {
  if (payload.bytes % 8 !== 0) return false;
  const [lowBits, highBits] = halves(await sampleOf(payload.as('UInt32'), task), payload.isLittleEndian);
  if (highBits.every((word) => word === 0)) return lowBits.every((word) => word === 0) ? undefined : false;
  // One or two pairs are as likely to be an axis of floats: 0 1 2 3.
  if (lowBits.every((word) => (word & 0x1fffffff) === 0)) return lowBits.length > 2 || undefined;
  const [low, high] = halves(await sampleOf(payload.as('Float32'), task), payload.isLittleEndian);
  if (wildShare(low) > wildShare(high) + 0.1) return true;
  // Noise passes for a sensible float two times in five.
  return low.length < FEWEST_TO_JUDGE ? undefined : false;
}

/** Whether each value of `width` bytes would fit in its lower half, as small integers do. */
async function looksLikeWideIntegers(payload: BinaryPayload, width: number, task: Task): Promise<boolean | undefined> {
  if (payload.bytes % width !== 0) return false;
  const [low, high] = halves(
    await sampleOf(payload.as(`Int${4 * width}` as NumericType), task),
    payload.isLittleEndian,
  );
  if (low.every((half) => half === 0) && high.every((half) => half === 0)) return undefined;
  return high.every((half, i) => half === 0 || (half === -1 && low[i] < 0));
}

/** A type that an array's bytes may really have. It is certain unless they are all zero. */
export interface OtherType {
  readonly type: NumericType;
  readonly isCertain: boolean;
}

/** Types of another width that the bytes of a binary array look more like than the type it declares. */
export async function otherTypesOf({ payload, type, role }: StoredArray, task: Task): Promise<OtherType[]> {
  if (!(payload instanceof BinaryPayload) || !type || !isNumericType(type)) return [];
  const others: OtherType[] = [];
  const consider = (other: NumericType, verdict: boolean | undefined): void => {
    if (verdict !== false) others.push({ type: other, isCertain: verdict === true });
  };
  const not = (verdict: boolean | undefined): boolean | undefined => (verdict === undefined ? undefined : !verdict);
  const doubles = await looksLikeDoubles(payload, task);
  if (isRealType(type)) {
    consider(type === 'Float32' ? 'Float64' : 'Float32', type === 'Float32' ? doubles : not(doubles));
    return others;
  }
  const declared = bytesPerValue(type);
  const prefix = type.startsWith('U') ? 'UInt' : 'Int';
  for (const width of [8, 4, 2, 1].filter((candidate) => candidate !== declared)) {
    const looksWide = await looksLikeWideIntegers(payload, Math.max(width, declared), task);
    const name =
      `${width === 1 && declared > 1 ? 'UInt' : declared === 1 && width > 1 ? 'Int' : prefix}${8 * width}` as NumericType;
    // Integers that are narrower than declared look neither as wide as that, nor as wide as the next width up.
    if (width > declared) consider(name, looksWide);
    else if (!looksWide) consider(name, not(await looksLikeWideIntegers(payload, 2 * width, task)));
  }
  if (role !== 'topology' && declared < 8 && doubles && wildShare(await sampleOf(payload.as('Float64'), task)) < 0.05)
    consider('Float64', true);
  return others;
}

/** The other of the two widths that ids usually have, if the bytes show it. */
export async function otherUsualType(array: StoredArray, task: Task): Promise<NumericType | undefined> {
  return (await otherTypesOf(array, task)).find(({ type, isCertain }) => isCertain && bytesPerValue(type) >= 4)?.type;
}

/** How many values an array holds if its type is `type`. */
export async function countAs({ payload }: StoredArray, type: NumericType | undefined, task: Task): Promise<number> {
  return type && payload.bytes !== undefined ? payload.bytes / bytesPerValue(type) : payload.count(task);
}

/**
 * The numbers of tuples that an array may really hold: by the evidence of its bytes first, then as it is declared.
 * Where its bytes show nothing, it may have one of the `suspected` types.
 */
export async function possibleTuples(
  array: StoredArray,
  task: Task,
  suspected: readonly NumericType[] = [],
): Promise<number[]> {
  const others = await otherTypesOf(array, task);
  const certain = others.filter(({ isCertain }) => isCertain);
  const possible = others.filter(({ type, isCertain }) => !isCertain && suspected.includes(type));
  const counts: number[] = [];
  for (const { type } of [...certain, { type: undefined }, ...possible])
    counts.push((await countAs(array, type, task)) / array.components);
  return counts.filter(Number.isInteger);
}

export function expectedValues({ tuples, components }: StoredArray): number | undefined {
  return tuples === undefined ? undefined : tuples * components;
}

/** The decoded size that an array's declaration asks for; nothing if that depends on its values. */
export function expectedBytes(array: StoredArray): number | undefined {
  const values = expectedValues(array);
  if (values === undefined || !array.type || array.type === 'String') return undefined;
  return array.type === 'Bit' ? Math.ceil(values / 8) : values * bytesPerValue(array.type);
}

/** Whether an array holds exactly `tuples` tuples as it is declared. Packed bits fill up their last byte. */
export async function holdsTuples(array: StoredArray, tuples: number, task: Task): Promise<boolean> {
  const [held, wanted] = [await array.payload.count(task), tuples * array.components];
  return array.type === 'Bit' && array.payload.encoding !== 'ascii'
    ? held >= wanted && held <= 8 * wanted
    : held === wanted;
}
