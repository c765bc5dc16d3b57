import type { Task } from '../../data/task';
import type { NumericType } from '../../data/value-types';
import type { StoredArray } from '../../formats/stored-array';
import { groupBy } from '../check';
import { holdsTuples, otherTypesOf, possibleTuples, type OtherType } from './evidence';

/** For each array, the numbers of tuples that it may hold. */
export type Witnesses = ReadonlyMap<StoredArray, readonly number[]>;

export async function allHold(arrays: readonly StoredArray[], task: Task): Promise<boolean> {
  for (const array of arrays) if (!(await holdsTuples(array, array.tuples ?? 0, task))) return false;
  return true;
}

/** A type that is wrong for all arrays that show theirs is likely wrong for those too short or too plain to show it. */
async function suspectedTypes(arrays: readonly StoredArray[], task: Task): Promise<NumericType[]> {
  const suspected: NumericType[] = [];
  for (const alike of groupBy(arrays, ({ type, role }) => `${type} ${role === 'coordinates'}`)) {
    const others: OtherType[][] = [];
    for (const array of alike) others.push(await otherTypesOf(array, task));
    if (others.some(({ length }) => length === 0)) continue;
    suspected.push(...others.flat().flatMap(({ type, isCertain }) => (isCertain ? [type] : [])));
  }
  return suspected;
}

export async function hearWitnesses(arrays: readonly StoredArray[], task: Task): Promise<Witnesses> {
  const witnesses = new Map<StoredArray, number[]>();
  const suspected = await suspectedTypes(arrays, task);
  for (const array of arrays) {
    if (array.type === 'Bit' && array.payload.encoding !== 'ascii') continue;
    const tuples = await possibleTuples(array, task, suspected);
    const lacksComponents = array.role === 'points' && array.components === 1;
    witnesses.set(array, lacksComponents ? tuples.map((count) => count / 3).filter(Number.isInteger) : tuples);
  }
  return witnesses;
}

/** How many arrays hold the number of tuples that `tuplesOf` gives for them. */
export function supportFor(witnesses: Witnesses, tuplesOf: (array: StoredArray) => number): number {
  return [...witnesses].filter(([array, tuples]) => tuples.includes(tuplesOf(array))).length;
}

/**
 * The count that the data shows in place of the declared one, if it does. `anchor` is the array that defines what is
 * counted, and more arrays must agree with it than with the declaration.
 */
export function countShownBy(
  witnesses: Witnesses,
  anchor: StoredArray,
  declared: number | undefined,
): number | undefined {
  const possible = witnesses.get(anchor) ?? [];
  if (declared !== undefined && possible.includes(declared)) return undefined;
  const ranked = possible
    .map((count) => ({ count, support: supportFor(witnesses, () => count) }))
    .sort((a, b) => b.support - a.support);
  const best = ranked.at(0);
  if (!best || declared === undefined) return best?.count;
  const lacksZ = anchor.role === 'points' && best.support === 1 && best.count * anchor.components === 2 * declared;
  return best.count > 0 && !lacksZ && best.support > supportFor(witnesses, () => declared) ? best.count : undefined;
}
