import { LensError } from '../../data/errors';
import { mapAhead } from '../../data/lacking';
import type { Task } from '../../data/task';
import { isTimeField } from '../../data/time';
import { openRecognized } from '../../formats/registry';
import { fetchedRootOf } from '../../platform/address';
import { sliceSource } from '../../platform/byte-source';
import { sourceIfAny, type FilePath } from '../../platform/file-path';
import { stampOf } from './stamps';

export interface NumberedName {
  readonly name: string;
  readonly number: number;
}

/** A number that a letter follows, as in `2d`, is part of a word. */
const NUMBERS = [/\d+(?![a-z\d])/gi, /\d+\.\d+(?:e[+-]?\d+)?(?![a-z\d])/gi];
const RANK_MARK = /(^|[^a-z])(p|r|rank|proc|part|piece|cpu)[_-]?$/i;
/** Fortran names a file after its unit, not its step. */
const UNIT_NAME = /^fort\.\d+$/;
/** Field data stands at the start of a file, or else at the start of its appended data. */
const HEAD_BYTES = 1 << 14;
const MOST_REMEMBERED = 100_000;
const MOST_BYTES_FETCHED_FOR_TIMES = 50e6;

function familyAround(prefix: string, suffix: string, pattern: RegExp, names: readonly string[]): NumberedName[] {
  const whole = new RegExp(`^${pattern.source}$`, 'i');
  const byNumber = new Map<number, string>();
  for (const name of names) {
    const middle =
      name.startsWith(prefix) && name.endsWith(suffix) ? name.slice(prefix.length, name.length - suffix.length) : '';
    if (whole.test(middle.trimStart())) byNumber.set(Number(middle), name);
  }
  return Array.from(byNumber, ([number, name]) => ({ name, number })).sort((a, b) => a.number - b.number);
}

/** The names that differ from one only in a number, in that number's order; none if there is no other. */
export function numberedLike(name: string, names: readonly string[]): NumberedName[] {
  if (UNIT_NAME.test(name)) return [];
  // Where two names have one number, such as 1 and 01, the file itself must be the one that stays.
  const all = [...names, name];
  const [integers, decimals] = NUMBERS.map((pattern) =>
    [...name.matchAll(pattern)].reverse().flatMap(({ 0: digits, index }) => {
      const prefix = name.slice(0, index).trimEnd();
      const family = familyAround(prefix, name.slice(index + digits.length), pattern, all);
      return family.length > 1 ? [{ family, isRank: RANK_MARK.test(prefix) }] : [];
    }),
  );
  const whole = (integers.find(({ isRank }) => !isRank) ?? integers.at(0))?.family ?? [];
  const fractional = decimals.at(0)?.family ?? [];
  const isFractional =
    fractional.length > whole.length || (fractional.length === whole.length && /(^|\D)0\.\d/.test(name));
  return isFractional ? fractional : whole;
}

const writtenTimes = new Map<string, number | undefined>();

async function timeInHead(place: FilePath, task: Task): Promise<number | undefined> {
  try {
    const arrays = openRecognized(sliceSource(place.open(), 0, HEAD_BYTES), task)?.arrays ?? [];
    const field = arrays.find(({ role, name, type }) => role === 'field' && isTimeField(name) && type !== 'String');
    const time = Number((await field?.payload.read(0, 1, task))?.[0]);
    return Number.isFinite(time) ? time : undefined;
  } catch (error) {
    if (error instanceof LensError) return undefined;
    throw error;
  }
}

/** The time that a file states in its field data. */
async function writtenTime(place: FilePath, task: Task): Promise<number | undefined> {
  const key = `${stampOf(place.stat())} ${place.path}`;
  if (writtenTimes.size > MOST_REMEMBERED) writtenTimes.clear();
  if (!writtenTimes.has(key)) writtenTimes.set(key, await timeInHead(place, task));
  return writtenTimes.get(key);
}

export interface NumberedFile {
  readonly place: FilePath;
  readonly time: number;
}

/** Where a head cannot be read without the rest, only a small run is worth fetching for its times. */
async function fetchForTimes(places: readonly FilePath[], task: Task): Promise<boolean> {
  const sizes = mapAhead(places, (place) => place.stat()?.size ?? 0);
  if (sizes.reduce((total, size) => total + size, 0) > MOST_BYTES_FETCHED_FOR_TIMES) return false;
  if (places.length > 0 && (await writtenTime(places[0], task)) !== undefined) mapAhead(places, sourceIfAny);
  return true;
}

/** The files' own times if these ascend, and else their numbers. The newest may not have been written that far yet. */
export async function withTimes(
  folder: FilePath,
  family: readonly NumberedName[],
  task: Task,
): Promise<NumberedFile[]> {
  const files = family.map(({ name, number }) => ({ place: folder.join(name), time: number }));
  const places = files.map(({ place }) => place);
  if (fetchedRootOf(folder.path) && !(await fetchForTimes(places, task))) return files;
  const timed: NumberedFile[] = [];
  for (const [index, { place }] of files.entries()) {
    task.report('Listing steps', index / files.length);
    const time = await writtenTime(place, task);
    const previous = timed.at(-1)?.time ?? -Infinity;
    if (time !== undefined && time > previous) timed.push({ place, time });
    else if (time !== undefined || index < files.length - 1 || index < 1) return files;
    else timed.push({ place, time: previous + (previous - (timed.at(-2)?.time ?? previous - 1)) });
  }
  return timed;
}
