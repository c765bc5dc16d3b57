import type { Task } from '../../data/task';
import { allocate, type Values } from '../../data/value-types';
import { countOf } from '../arrays/element-types';
import type { Hdf5File } from './hdf5-file';
import type { Hdf5Dataset } from './tree';
import { receive } from './values';

/** A part of a dataset: where it starts, and how long it is, along each axis. */
export interface Box {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

/** The library's memory never shrinks, so it is asked for little at a time. */
const SLAB_BYTES = 1 << 23;
/** A slab that cuts through compressed chunks has them unpacked twice, which is worth avoiding up to this size. */
const LARGEST_SLAB_BYTES = 1 << 28;
/** A guess, for strings of no fixed length. */
const BYTES_FOR_A_STRING = 64;

export function rowsOf({ shape }: Hdf5Dataset, first = 0, rows = shape[0]): Box {
  return { start: shape.map((_, axis) => (axis ? 0 : first)), count: [rows, ...shape.slice(1)] };
}

/** Boxes that make up a box, each a run of its values, in their order. */
export function* slabsOf(dataset: Hdf5Dataset, box: Box, axis = 0): Generator<Box> {
  const rowBytes = countOf(box.count.slice(axis + 1)) * dataset.storage!.size;
  if (countOf(box.count) === 0) return;
  const chunk = dataset.filters.length > 0 ? (dataset.chunks?.[axis] ?? 1) : 1;
  const unit = Math.min(chunk, Math.floor(LARGEST_SLAB_BYTES / rowBytes)) || 1;
  const rows = unit * Math.max(1, Math.floor(SLAB_BYTES / (unit * rowBytes)));
  const end = box.start[axis] + box.count[axis];
  for (let at = box.start[axis], next; at < end; at = next) {
    next = Math.min(end, at - (at % unit) + rows);
    const slab = { start: box.start.with(axis, at), count: box.count.with(axis, next - at) };
    if (next - at === 1 && rowBytes > SLAB_BYTES && axis + 1 < box.count.length)
      yield* slabsOf(dataset, slab, axis + 1);
    else yield slab;
  }
}

export function readSlab(
  file: Hdf5File,
  { path, storage, isScalar, chunks = [] }: Hdf5Dataset,
  slab: Box,
): Promise<Values> {
  const [count, start, stride] = [slab.count, slab.start, slab.count.map(() => 1)].map((numbers) =>
    isScalar ? null : numbers.map(BigInt),
  );
  return file.use(
    (library, id) =>
      receive(library, storage!, countOf(slab.count), (address) =>
        library.module.get_dataset_data(id, path, count, start, stride, address),
      ),
    // A chunk is unpacked whole, however little of it is wanted.
    Math.max(countOf(slab.count), countOf(chunks)) * (storage!.vlen ? BYTES_FOR_A_STRING : storage!.size),
  );
}

/** Values `first` to `first + count` of a box, out of the slabs that `read` gives. */
export async function gatherSlabs(
  dataset: Hdf5Dataset,
  box: Box,
  [first, count]: readonly [number, number],
  read: (slab: Box) => Promise<Values>,
  task: Task,
): Promise<Values> {
  const { type } = dataset.storage!;
  const whole = type === 'String' ? new Array<string>() : allocate(type, count);
  let at = -first;
  for (const slab of slabsOf(dataset, box)) {
    const size = countOf(slab.count);
    if (at >= count) break;
    if (at + size > 0) {
      task.report('Reading', Math.max(0, at) / count);
      const [values, from, to] = [await read(slab), Math.max(0, -at), Math.min(size, count - at)];
      if (Array.isArray(whole)) for (let i = from; i < to; i++) whole.push(values[i] as string);
      else (whole as Uint8Array).set((values as Uint8Array).subarray(from, to), at + from);
    }
    at += size;
  }
  return whole;
}
