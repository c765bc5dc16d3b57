import { withParts } from '../data/array-parts';
import type { DataArray, Parts } from '../data/data-array';
import { LensError } from '../data/errors';
import { mayBeFilled } from '../data/limits';
import { once, type Task } from '../data/task';
import { allocate, isReals, toReals, type Reals, type Values, type ValueType } from '../data/value-types';
import { formatCount, quoted } from '../data/wording';
import type { Span } from '../platform/byte-source';
import { PayloadError } from './bytes/payload-error';
import { noteStored } from './fast/stream';
import { BinaryPayload } from './payloads/binary-payload';
import { forEachPart, type Payload } from './payloads/payload';
import { gatherStored, isRandomAccess } from './stored-parts';

/** What an array's values belong to. Points and coordinates place the grid; topology lists the cells. */
export type Role = 'point' | 'cell' | 'field' | 'points' | 'coordinates' | 'topology';

/** An array as a file declares it, which its payload may contradict. */
export interface StoredArray {
  readonly name: string;
  readonly role: Role;
  /** Absent if the file names no type that exists. */
  readonly type?: ValueType;
  readonly components: number;
  readonly componentNames?: readonly (string | undefined)[];
  /** Absent where the file leaves the number to the payload. */
  readonly tuples?: number;
  /** Its type and sizes in words, where tuples and components do not tell them. */
  readonly shape?: string;
  /** The tag or line that declares it. */
  readonly declaration: Span;
  readonly payload: Payload;
  /** What else its hover should say, as plain text. */
  readonly facts?: readonly (readonly [label: string, text: string])[];
}

async function named<T>({ name }: StoredArray, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof PayloadError) throw new PayloadError(error.kind, error.reason, quoted(name));
    throw error;
  }
}

export function readValues(array: StoredArray, count: number, task: Task): Promise<Values> {
  return named(array, () => array.payload.read(0, count, task));
}

function partsOf(array: StoredArray, type: ValueType, length: number): Parts | undefined {
  const { payload, components } = array;
  if (!isRandomAccess(payload, type)) return undefined;
  const parts: Parts = {
    gather: (ids, task) => named(array, () => gatherStored(payload, type, ids, components, task)),
    scan: (visit, task) => named(array, () => forEachPart(payload, length, task, visit)),
  };
  if (payload instanceof BinaryPayload && payload.type === type) noteStored(parts, payload.stored);
  return parts;
}

function padded(values: Values, type: ValueType, length: number): Values {
  if (Array.isArray(values)) return Array.from({ length }, (_, i) => values[i] ?? '');
  const full = allocate(type, length) as Reals;
  full.fill(NaN).set(toReals(values));
  return full;
}

/** The array with the number of tuples that its dataset needs. Values that the file lacks are NaN. */
export async function toDataArray(
  array: StoredArray,
  wanted: number | undefined,
  task: Task,
): Promise<DataArray | undefined> {
  const { name, components, componentNames } = array;
  if (!array.type) return undefined;
  const held = await array.payload.count(task);
  const tuples = wanted ?? Math.floor(held / components);
  const length = tuples * components;
  if (held >= length) {
    const shape = { name, type: array.type, components, componentNames, tuples };
    return withParts(shape, (job) => readValues(array, length, job), partsOf(array, array.type, length));
  }
  if (held < 1 || !mayBeFilled(held, length)) return undefined;
  const type = array.type === 'Float32' || array.type === 'String' ? array.type : 'Float64';
  const load = once(async (job) => padded(await readValues(array, length, job), type, length));
  return { name, type, components, componentNames, tuples, load };
}

/** Exactly `count` coordinates, with NaN for those that the file lacks. */
export async function readCoordinates(array: StoredArray | undefined, count: number, task: Task): Promise<Reals> {
  const values = array?.type ? await readValues(array, count, task) : [];
  const reals = Array.isArray(values) ? new Float64Array() : toReals(values);
  if (reals.length === count) return reals;
  if (!mayBeFilled(reals.length, count)) {
    throw new LensError(`The file declares ${formatCount(count)} coordinates and holds ${formatCount(reals.length)}.`);
  }
  const full = padded(reals, reals instanceof Float32Array ? 'Float32' : 'Float64', count);
  return isReals(full) ? full : reals;
}

/** The coordinates along one axis of a grid. As in VTK, a flat axis that lacks its one coordinate lies at 0. */
export async function readAxis(array: StoredArray | undefined, count: number, task: Task): Promise<Reals> {
  const values = await readCoordinates(array, count, task);
  return values.length === 1 && Number.isNaN(values[0]) ? new Float32Array(1) : values;
}
