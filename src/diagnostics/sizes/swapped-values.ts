import type { Task } from '../../data/task';
import { bytesPerValue, isRealType } from '../../data/value-types';
import { formatNumber } from '../../data/wording';
import { BinaryPayload } from '../../formats/payloads/binary-payload';
import type { StoredArray } from '../../formats/stored-array';
import { glanceAt, sampleOf, sizesOf, wildShare, type Sizes } from './evidence';

export interface Swapped<A> {
  /** The arrays to turn round. */
  readonly arrays: readonly A[];
  /** The array that shows it best. */
  readonly witness: A;
  /** Such as "1.5 is read as 6.9e-41". */
  readonly example: string;
  /** Only fields of integers show it, and those may well be multiples of 256. */
  readonly isDoubtful: boolean;
}

interface Verdict {
  readonly isSwapped?: boolean;
  readonly example?: string;
}

const MOST_FILL_VALUES = 3;

/** Real data keeps to a range of sizes. With its bytes reversed it is spread over all, or is next to zero. */
function looksScrambled({ wild, smallest, largest }: Sizes, isSingle: boolean): boolean {
  return wild > 0.25 && (smallest < (isSingle ? 1e-37 : 1e-200) || !(largest / smallest < 1e25));
}

/** A field may mark missing data with a huge value or two. */
function hasOnlyFillValues({ values }: Sizes): boolean {
  const wild = new Set(Array.from(values).filter((value) => wildShare([value]) > 0));
  return wild.size <= MOST_FILL_VALUES && [...wild].every((value) => !(Math.abs(value) < 1));
}

function isFarFetched({ largest }: Sizes): boolean {
  return Math.abs(Math.log10(largest || 1)) > 100;
}

/** Whether the values rise or fall throughout, as those of an axis do. */
function isOrdered(values: ArrayLike<number>): boolean {
  const steps = Array.from(values, (value, i) => Math.sign(value - values[i - 1])).slice(1);
  return steps.every((step) => step !== 0 && step === steps[0]);
}

async function verdictOn({ payload, role }: StoredArray, look: typeof sampleOf, task: Task): Promise<Verdict> {
  if (!(payload instanceof BinaryPayload)) return {};
  const read = await look(payload, task);
  const reversed = await look(payload.as(payload.type, !payload.isLittleEndian), task);
  // Reals under an integer type are huge too, and round ones are small when reversed.
  const width = bytesPerValue(payload.type);
  const asReals =
    isRealType(payload.type) || width < 4 ? [] : await look(payload.as(width > 4 ? 'Float64' : 'Float32'), task);
  const [ofRead, ofReversed, ofReals] = [read, reversed, asReals].map(sizesOf);
  if (ofReals.largest > 0 && ofReals.wild === 0) return {};
  const isSingle = payload.type === 'Float32';
  const isPlace = role === 'points' || role === 'coordinates';
  const isBetter = (good: Sizes, bad: Sizes): boolean =>
    isRealType(payload.type)
      ? (looksScrambled(bad, isSingle) ||
          (isPlace && isFarFetched(bad)) ||
          (role === 'coordinates' && isOrdered(good.values) && !isOrdered(bad.values))) &&
        good.wild < 0.1
      : 200 * good.largest < bad.largest;
  if (!isBetter(ofReversed, ofRead)) return isBetter(ofRead, ofReversed) ? { isSwapped: false } : {};
  if (isRealType(payload.type) && !isPlace && hasOnlyFillValues(ofRead)) return {};
  const index = Math.max(
    0,
    read.findIndex((value, i) => value !== reversed[i] && (!isRealType(payload.type) || wildShare([value]) > 0)),
  );
  return { isSwapped: true, example: `${formatNumber(reversed[index])} is read as ${formatNumber(read[index], 3)}` };
}

/** Finds values that make sense only with their bytes reversed. The geometry decides; without one, all the reals do. */
export async function findSwapped<A extends StoredArray>(
  all: readonly A[],
  task: Task,
): Promise<Swapped<A> | undefined> {
  const wide = all.filter(({ payload, type }) => payload instanceof BinaryPayload && type && bytesPerValue(type) > 1);
  const geometry = wide.filter(({ role }) => role === 'points' || role === 'coordinates' || role === 'topology');
  const verdicts = new Map<A, Verdict>();
  const judge = async (arrays: readonly A[]): Promise<Verdict[]> => {
    for (const array of arrays.filter((each) => !verdicts.has(each))) {
      const isCleared = geometry.includes(array) && (await verdictOn(array, glanceAt, task)).isSwapped === false;
      verdicts.set(array, isCleared ? { isSwapped: false } : await verdictOn(array, sampleOf, task));
    }
    return arrays.map((array) => verdicts.get(array)!);
  };
  const isSwapped = (verdict: Verdict): boolean => verdict.isSwapped === true;
  const fromGeometry = await judge(geometry);
  if (!fromGeometry.some(isSwapped)) {
    if (fromGeometry.some((verdict) => verdict.isSwapped === false)) return undefined;
    const reals = wide.filter(({ type }) => isRealType(type!));
    const fromData = await judge((reals.length > 0 ? reals : wide).slice(0, 8));
    if (!fromData.some(isSwapped) || fromData.some((verdict) => verdict.isSwapped === false)) return undefined;
  }
  await judge(wide);
  const witness = [...geometry, ...wide].find((array) => isSwapped(verdicts.get(array)!))!;
  return {
    arrays: wide.filter((array) => verdicts.get(array)!.isSwapped !== false),
    witness,
    example: verdicts.get(witness)!.example!,
    isDoubtful: !geometry.includes(witness) && !isRealType(witness.type!),
  };
}
