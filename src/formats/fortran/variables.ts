import type { Vector } from '../../data/vector';
import { readBytes, type ByteSource } from '../../platform/byte-source';
import { componentAxisOf } from '../arrays/arrangement';
import { countOf, dataViewOf, NUMBER_READERS } from '../arrays/element-types';
import { numberPayload, paddedTextPayload } from '../arrays/stored-values';
import type { Slab, Variable } from '../arrays/variable';
import type { RecordTable } from './framing/record-table';
import type { Layout } from './layout/layout';
import { isStacked, type Field, type PlacedWrite } from './layout/placed';
import type { Framing, Structure } from './structure';

/** An item of a WRITE, over all the records that it wrote. */
export interface FortranVariable extends Variable {
  readonly write: PlacedWrite;
  /** Its place in the WRITE's list. */
  readonly index: number;
}

/** Stacked rows up to this long are the columns of a table. */
const MOST_COLUMNS = 8;

/** One field of each of some records, end to end. Only the last may be cut short. */
function gathered(table: RecordTable, records: ArrayLike<number>, { offset, bytes }: Field): ByteSource {
  const last = records.length - 1;
  return {
    size: last * bytes + Math.max(0, Math.min(bytes, table.heldBy(records[last]) - offset)),
    readInto(target, position, isUnchecked): void {
      for (let done = 0; done < target.length;) {
        const index = Math.floor((position + done) / bytes);
        const from = position + done - index * bytes;
        const length = Math.min(bytes - from, target.length - done);
        const isAlone = length === target.length;
        table.readInto(target.subarray(done, done + length), records[index], offset + from, isAlone && isUnchecked);
        done += length;
      }
    },
  };
}

/** A field of one record, or of several that are stacked along new slowest axes of the sizes `stack`. */
export function slabOf(
  { table, isLittleEndian }: Framing,
  records: ArrayLike<number>,
  field: Field,
  stack: readonly number[] = [],
): Slab {
  const { type, item, offset, bytes } = field;
  const { order = 'F' } = item;
  const own = type === 'String' ? field.shape.slice(1) : field.shape;
  const shape = order === 'F' ? [...own, ...stack] : [...[...stack].reverse(), ...own];
  const content = gathered(table, records, field);
  const span = {
    start: table.positionOf(records[0], offset),
    end: table.positionOf(records[records.length - 1], offset + bytes),
  };
  if (type === 'String') return { shape, payload: paddedTextPayload(content, span, field.shape[0] ?? 1) };
  const payload = numberPayload(content, span, type, isLittleEndian);
  if (stack.length === 0 || item.components)
    return { shape, payload, componentAxis: componentAxisOf(shape, order, item.components) };
  const axis = own.length === 1 && own[0] <= MOST_COLUMNS ? 0 : componentAxisOf(own, order);
  return { shape, payload, componentAxis: axis === undefined || order === 'F' ? axis : axis + stack.length };
}

function slabAt(framing: Framing, write: PlacedWrite, index: number, step: number): Slab {
  const { stepStarts, records, fields } = write;
  const first = stepStarts.items[step];
  const limit = step + 1 < stepStarts.length ? stepStarts.items[step + 1] : records.length;
  const model = fields[0]![index];
  // A record that the layout does not fit may lack the item.
  const own = fields[first]!.at(index);
  const field = own?.type === model.type ? own : { ...model, bytes: 0 };
  let end = first + 1;
  while (end < limit && fields[end]![index]?.bytes === field.bytes && fields[end]![index].offset === field.offset)
    end++;
  const rounds = write.loops.flatMap(({ loop, rounds }) => (loop.as === 'planes' ? [rounds] : [])).reverse();
  const stack = !isStacked(write) ? [] : countOf(rounds) === end - first ? rounds : [end - first];
  return slabOf(framing, records.items.subarray(first, end), field, stack);
}

/** The values of one real in each step, if they rise as times do. */
function risingValues({ table, isLittleEndian }: Framing, write: PlacedWrite, index: number): number[] | undefined {
  const times: number[] = [];
  for (let step = 0; step < write.records.length; step++) {
    const field = write.fields[step]!.at(index);
    if (!field || field.shape.length > 0 || (field.type !== 'Float32' && field.type !== 'Float64')) return undefined;
    const bytes = readBytes(table.contentOf(write.records.items[step], field.offset, field.bytes));
    if (bytes.length < field.bytes) break;
    const value = NUMBER_READERS[field.type](dataViewOf(bytes), 0, isLittleEndian);
    // The time 0.1 in single precision is not 0.10000000149.
    const time = field.type === 'Float32' ? Number(value.toPrecision(7)) : value;
    if (!Number.isFinite(time) || time <= (times.at(-1) ?? -Infinity)) return undefined;
    times.push(time);
  }
  return times;
}

/** The times of a WRITE's steps: a rising real from the same loop, and sooner one that is called time. */
function timesFor(structure: Structure, write: PlacedWrite): number[] | undefined {
  const loop = write.loops.findLast((placed) => placed.loop.as !== 'planes');
  const candidates = structure.writes
    .filter((other) => other.loops.at(-1) === loop)
    .flatMap((other) => other.names.map((name, index) => ({ other, index, isNamed: /^t(ime.*)?$/i.test(name) })))
    .sort((a, b) => Number(b.isNamed) - Number(a.isNamed));
  for (const { other, index } of candidates) {
    const times = risingValues(structure, other, index);
    if (times && times.length >= write.stepStarts.length) return times.slice(0, write.stepStarts.length);
  }
  return undefined;
}

function vectorOf(given: readonly number[] | undefined, fallback: number): Vector {
  return [0, 1, 2].map((axis) => given?.[axis] ?? fallback) as Vector;
}

export function variablesOf(structure: Structure, layout: Layout): FortranVariable[] {
  const [origin, spacing] = [vectorOf(layout.origin, 0), vectorOf(layout.spacing, 1)];
  return structure.writes.flatMap((write) => {
    let known: { readonly times?: number[] } | undefined;
    return write.fields[0]!.map(({ type, item, guess }, index) => ({
      ...{ write, index, type, guess, origin, spacing },
      name: write.names[index],
      order: item.order ?? 'F',
      steps: write.stepStarts.length,
      at: (step: number): Slab => slabAt(structure, write, index, step),
      times: (): number[] | undefined => (known ??= { times: timesFor(structure, write) }).times,
    }));
  });
}
