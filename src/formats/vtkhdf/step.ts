import { asWritten } from '../../data/exact-text';
import type { Cells } from '../../data/dataset';
import type { CellFaults } from '../../data/cells/validate';
import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';
import { formatCount, formatNumber, plural } from '../../data/wording';
import { countOf } from '../arrays/element-types';
import { rowsOf, type Box } from '../hdf5/slabs';
import { groupIn, numbersOf, type Group, type Hdf5Dataset } from '../hdf5/tree';
import { HdfFault, named, shapeText } from './fault';
import { required, type Store } from './store';

/** The cells of one partition, as written, where some of them are wrong. */
export interface BadCells {
  readonly written: Cells;
  readonly faults: CellFaults;
  readonly points: number;
  readonly ids: Hdf5Dataset;
  readonly types: Hdf5Dataset;
  /** Such as "partition 2 of step 5"; empty where there is only one. */
  readonly where: string;
}

/** One reading of a file, and what it finds wrong on the way. */
export interface Reading {
  readonly store: Store;
  readonly task: Task;
  readonly faults: HdfFault[];
  readonly badCells: BadCells[];
}

/** Runs a part of a reading that the rest can do without. */
export async function attempt<T>({ faults }: Reading, part: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await part();
  } catch (error) {
    if (!(error instanceof HdfFault)) throw error;
    faults.push(error);
    return undefined;
  }
}

export function total(counts: ArrayLike<number>, end = counts.length): number {
  let sum = 0;
  for (let i = 0; i < end; i++) sum += counts[i];
  return sum;
}

/** The times of a dataset's steps in the file's order; none if it has no steps. */
export async function stepTimes(reading: Reading, group: Group): Promise<number[]> {
  const steps = groupIn(group, 'Steps');
  if (!steps) return [];
  const table = await attempt(reading, () => reading.store.table(required(steps, 'Values'), reading.task));
  const times = Array.from(table ?? [], table instanceof Float32Array ? asWritten : Number);
  const [declared] = numbersOf(steps, 'NSteps') ?? [];
  if (!(Number.isInteger(declared) && declared >= 0)) {
    const message = `${named(steps)} has no attribute "NSteps" that counts its steps. Set it to ${formatCount(times.length)}.`;
    reading.faults.push(new HdfFault('missing-line', steps, message));
  } else if (table && declared > times.length) {
    const message = `NSteps is ${formatCount(declared)}, but ${named(required(steps, 'Values'))} holds ${plural(times.length, 'time')}. Add to every dataset of "Steps" before raising NSteps.`;
    reading.faults.push(new HdfFault('count', steps, message));
  }
  // A step whose time is no number is known by its place.
  return times.slice(0, declared >= 0 ? declared : undefined).map((time, i) => (Number.isFinite(time) ? time : i));
}

/** One step of one dataset: its partitions, and where its values start. A dataset without steps has one. */
export class Step {
  /** The group of offsets; absent if there are no steps. */
  readonly offsets?: Group;

  constructor(
    readonly reading: Reading,
    readonly group: Group,
    readonly index: number,
    readonly count: number,
    offsets = groupIn(group, 'Steps'),
  ) {
    this.offsets = count > 0 ? offsets : undefined;
  }

  /** Words that name it in a message. */
  get phrase(): string {
    return this.count > 1 ? ` in step ${formatCount(this.index)}` : '';
  }

  /** Its entry in a table of the steps, if there is such a table. */
  async entry(name: string, column = 0, within: Group | null = this.offsets ?? null): Promise<number | undefined> {
    if (!within?.children.has(name)) return undefined;
    const dataset = required(within, name);
    const table = await this.reading.store.table(dataset, this.reading.task);
    const columns = countOf(dataset.shape.slice(1));
    if (this.index >= dataset.shape[0] || column >= columns) {
      const needed =
        column >= columns ? `${column + 1} or more columns` : `a row for each of ${plural(this.count, 'step')}`;
      throw new HdfFault(
        'count',
        dataset,
        `${named(dataset)} has the shape ${shapeText(dataset.shape)}, but needs ${needed}.`,
      );
    }
    return wholeNumber(dataset, table[this.index * columns + column]);
  }

  /** The entry of an array in a group of tables, such as PointDataOffsets. */
  arrayEntry(tables: string, name: string, column = 0): Promise<number | undefined> {
    return this.entry(name, column, groupIn(this.offsets, tables) ?? null);
  }

  /** Which entries of a table with one for each partition are this step's. */
  async partitions(counts: Hdf5Dataset): Promise<Partitions> {
    const all = countOf(counts.shape);
    if (!this.offsets) return { first: 0, count: all };
    // A mesh that never changes is written once.
    const isStatic = all % this.count !== 0;
    const count = (await this.entry('NumberOfParts')) ?? (isStatic ? await this.partsByOffsets(all) : all / this.count);
    return { first: (await this.entry('PartOffsets')) ?? (isStatic ? 0 : this.index * count), count };
  }

  /** The entries of some partitions in a table of counts, and the sum of those before them. */
  async counts(group: Group, name: string, { first, count }: Partitions): Promise<Counts> {
    const dataset = required(group, name);
    const table = await this.reading.store.table(dataset, this.reading.task);
    if (first + count > table.length) {
      const message = `${named(dataset)} has ${plural(table.length, 'entry', 'entries')}, but needs one for each of ${plural(first + count, 'partition')}${this.count > 1 ? ` up to step ${formatCount(this.index)}` : ''}.`;
      throw new HdfFault('count', dataset, message);
    }
    const each = table.subarray(first, first + count);
    for (const value of each) wholeNumber(dataset, value);
    return { dataset, each, sum: total(each), before: () => total(table, first) };
  }

  /** `rows` rows of a dataset from `first` on. `reason` says what asks for them. */
  rows(dataset: Hdf5Dataset, first: number, rows: number, reason: string): Box {
    const [held] = dataset.shape;
    if (first + rows <= held) return rowsOf(dataset, first, rows);
    const from = first > 0 ? ` from row ${formatCount(first)} on` : '';
    const message = `${named(dataset)} has ${plural(held, 'row')}, but needs ${formatCount(rows)}${from}${this.phrase}: ${reason}.`;
    throw new HdfFault('array-length', dataset, message);
  }

  private async partsByOffsets(all: number): Promise<number> {
    if (!this.offsets?.children.has('PartOffsets')) return all;
    const starts = await this.reading.store.table(required(this.offsets, 'PartOffsets'), this.reading.task);
    const own = starts[this.index];
    return Math.max(
      0,
      Array.from(starts).reduce((end, start) => (start > own && start < end ? start : end), all) - own,
    );
  }
}

export interface Partitions {
  readonly first: number;
  readonly count: number;
}

export interface Counts {
  readonly dataset: Hdf5Dataset;
  readonly each: Numbers;
  readonly sum: number;
  before(): number;
}

function wholeNumber(dataset: Hdf5Dataset, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new HdfFault(
    'count',
    dataset,
    `${named(dataset)} holds ${formatNumber(value)}, where a count or an offset belongs.`,
  );
}
