import { Statistics } from '../../data/statistics';
import type { Task } from '../../data/task';
import { narrowIds, type NumericValues, type Values } from '../../data/value-types';
import type { Span } from '../../platform/byte-source';
import type { Narrowing } from '../fast/binary';
import { allocateResult } from '../fast/parts';

export type Encoding = 'ascii' | 'base64' | 'raw';

/** The stored values of one array. */
export interface Payload {
  readonly encoding: Encoding;
  /** Where it lies in the file, with its length header. */
  readonly span: Span;
  /** Its size once decoded. Text has none. */
  readonly bytes?: number;
  readonly compressor?: string;
  /** How it is stored, in a container that does not tell where. */
  readonly layout?: string;
  /** How many values are really there. Bytes that do not make up a last value count as a fraction. */
  count(task: Task): number | Promise<number>;
  /** Up to `count` values from number `first` on. The result may be shared: do not change it. */
  read(first: number, count: number, task: Task): Values | Promise<Values>;
  /** All values in a narrower type after `lead` zeros, if it has a short way to them. They too may be shared. */
  narrowed?(narrowing: Narrowing, lead: number, task: Task): NumericValues | undefined;
}

const VALUES_IN_A_PART = 1 << 17;

/** Visits the first `count` values a part at a time, so that memory does not follow the size of the array. */
export async function forEachPart(
  payload: Payload,
  count: number,
  task: Task,
  visit: (values: Values, first: number) => void,
): Promise<void> {
  for (let first = 0; first < count; first += VALUES_IN_A_PART) {
    const whole: Task = { report: (activity) => task.report(activity, first / count) };
    whole.report('Reading', 0);
    visit(await payload.read(first, Math.min(VALUES_IN_A_PART, count - first), whole), first);
  }
}

/** All values as 32-bit ids, after `lead` zeros. The result may be shared: do not change it. */
export async function readIds(payload: Payload, task: Task, lead = 0): Promise<Int32Array> {
  const narrowed = payload.narrowed?.('Int32', lead, task);
  if (narrowed) return narrowed as Int32Array;
  const count = Math.floor(await payload.count(task));
  const ids = allocateResult('Int32', lead + count);
  await forEachPart(payload, count, task, (values, first) => {
    if (!Array.isArray(values)) narrowIds(values, ids, lead + first);
  });
  return ids;
}

/** The statistics of the first `count` values. */
export async function statisticsOf(payload: Payload, count: number, task: Task): Promise<Statistics> {
  const statistics = new Statistics();
  await forEachPart(payload, count, task, (values) => {
    if (!Array.isArray(values)) statistics.add(values);
  });
  return statistics;
}
