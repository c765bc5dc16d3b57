import { loadedArray, type DataArray } from '../../data/data-array';
import type { Task } from '../../data/task';
import { copyValues } from '../../data/tuples';
import { toNumbers, type NumericValues, type Values } from '../../data/value-types';
import { filled, isAlike } from '../probe/sampled-arrays';

interface Column extends Omit<DataArray, 'load'> {
  readonly values: Values;
  /** 1 for each row whose step has the array. */
  readonly held: Int8Array;
}

/** Gathers one tuple of each array for each time step. It keeps copies only, so a step can be let go of. */
export class HistoryRows {
  readonly valid: Int8Array;
  readonly positions: Float64Array;
  private readonly columns = new Map<string, Column>();

  constructor(private readonly rows: number) {
    this.valid = new Int8Array(rows);
    this.positions = new Float64Array(3 * rows).fill(NaN);
  }

  /** Takes the first tuple of each array. If one cannot be read, the row stays empty. */
  async add(row: number, arrays: readonly DataArray[], task: Task): Promise<void> {
    const tuples: Values[] = [];
    for (const array of arrays) tuples.push(await array.load(task));
    arrays.forEach((array, i) => this.put(row, array, tuples[i]));
    this.valid[row] = 1;
  }

  private put(row: number, array: DataArray, tuple: Values): void {
    const { name, type, components, componentNames } = array;
    let column = this.columns.get(name);
    if (!column) {
      const shape = { name, type, components, componentNames, tuples: this.rows };
      column = { ...shape, values: filled(shape, NaN), held: new Int8Array(this.rows) };
    } else if (!isAlike(column, array)) return;
    if (column.type !== type)
      column = { ...column, type: 'Float64', values: Float64Array.from(toNumbers(column.values as NumericValues)) };
    const source = column.type === type ? tuple : toNumbers(tuple as NumericValues);
    copyValues(source, 0, column.values, row * components, components);
    column.held[row] = 1;
    this.columns.set(name, column);
  }

  /** Each array, and the rows that have it. */
  finish(): [DataArray, Int8Array][] {
    return [...this.columns.values()].map(({ name, type, components, componentNames, values, held }) => [
      { ...loadedArray(name, type, components, values), componentNames },
      held,
    ]);
  }
}
