import type { Association, DataArray } from '../../data/data-array';
import { mapArrays, type Content } from '../../data/dataset';
import { once, type Task } from '../../data/task';
import type { Values } from '../../data/value-types';
import type { StoredValues } from '../../formats/fast/binary';
import { fetchedRootOf } from '../../platform/address';
import type { Recipe } from '../../platform/byte-source';
import type { FilePath } from '../../platform/file-path';
import type { Reading } from './reading';
import { stampOf } from './stamps';

/** An array without its values, which can be sent between threads. */
export interface ListedArray extends Omit<DataArray, 'load'> {
  /** Where its values lie, if they are binary and need no repair. */
  readonly stored?: Omit<StoredValues, 'source'> & { readonly recipe: Recipe };
}

/** Each job opens its file afresh, so any thread can take it and none keeps a copy of the data. */
export interface PieceJob {
  readonly path: string;
  readonly roots?: FilePath['roots'];
  readonly stamp: string;
  /** Without one, the job is to read the points and cells, and list the arrays. */
  readonly array?: ListedArray & { readonly on: Association };
  /** The file has no errors, so its arrays can be read as they are written. */
  readonly isSound?: boolean;
}

/** Other threads, which read pieces side by side. */
export interface PiecePool {
  /** Gives a `Reading` with `ListedArray`s, or the values of one array. */
  run(job: PieceJob, task: Task): Promise<Reading | Values>;
}

/** Below this, starting threads takes longer than it saves. */
const LEAST_POOLED_BYTES = 1 << 23;
const SERIAL_NAME = /\.vt[uiprsk]$/i;

function withLoaders(content: Content, job: PieceJob, pool: PiecePool): Content {
  const blocks = content.blocks.map((block) => ({
    ...block,
    dataset: mapArrays(block.dataset, ({ stored, ...shape }: ListedArray, on) => ({
      ...shape,
      load: once((task) => pool.run({ ...job, array: { ...shape, stored, on } }, task) as Promise<Values>),
    })),
  }));
  return { ...content, blocks };
}

/** Reads those of the files that are worth sharing out. */
export async function readInPool(
  pool: PiecePool,
  places: readonly FilePath[],
  task: Task,
): Promise<Map<FilePath, Reading>> {
  const files = places
    .filter(({ name, path }) => SERIAL_NAME.test(name) && !fetchedRootOf(path))
    .map((place) => ({ place, stat: place.stat() }));
  const readings = new Map<FilePath, Reading>();
  if (files.length < 2 || files.reduce((total, { stat }) => total + (stat?.size ?? 0), 0) < LEAST_POOLED_BYTES)
    return readings;
  let done = 0;
  const progress: Task = {
    report: () => task.report(`Reading file ${done + 1} of ${files.length}`, done / files.length),
  };
  const read = async ({ place, stat }: (typeof files)[number]): Promise<void> => {
    const job = { path: place.path, roots: place.roots, stamp: stampOf(stat) };
    const reading = (await pool.run(job, progress)) as Reading;
    const { content, faults } = reading;
    done++;
    // A file with steps of its own is left to the caller, who knows the time.
    if (content && content.times.length > 1) return;
    const loadable = content && withLoaders(content, { ...job, isSound: faults.length === 0 }, pool);
    readings.set(place, { ...reading, content: loadable });
  };
  await Promise.all(files.map(read));
  return readings;
}
