import type { Task } from '../../data/task';
import { allocateLike, toReals, type NumericValues } from '../../data/value-types';
import { sliceSource, type ByteSource, type Span } from '../../platform/byte-source';
import type { SparseEntries } from '../arrays/sparse';
import { numberPayload } from '../arrays/stored-values';
import type { Payload } from '../payloads/payload';
import { TextPayload } from '../payloads/text-payload';
import { readRuns } from './delimited';
import type { Section, StoredType } from './scan';

export function payloadOf(source: ByteSource, section: Section, span: Span, type: StoredType = section.type): Payload {
  const { isBinary, isLittleEndian } = section;
  if (type !== 'String') {
    const content = sliceSource(source, span.start, span.end);
    return isBinary ? numberPayload(content, span, type, isLittleEndian) : new TextPayload(source, span, type);
  }
  let known: string[] | undefined;
  const strings = (task: Task): string[] => (known ??= readRuns(source, span, section.delimiter, task));
  return {
    encoding: isBinary ? 'raw' : 'ascii',
    span,
    count: (task) => strings(task).length,
    read: (first, count, task) => strings(task).slice(first, first + count),
  };
}

function column(table: NumericValues, columns: number, index: number): NumericValues {
  const values = allocateLike(table, Math.floor(table.length / columns));
  for (let row = 0; row < values.length; row++) values[row] = table[row * columns + index];
  return values;
}

function asCoordinates(values: NumericValues): Float64Array {
  const reals = toReals(values);
  return reals instanceof Float64Array ? reals : new Float64Array(reals);
}

function splitLines(lines: readonly string[], dimensions: number): Omit<SparseEntries, 'nullValue'> {
  const coordinates = Array.from({ length: dimensions }, () => new Float64Array(lines.length));
  const pattern = new RegExp(`^${'\\s*(\\S*)'.repeat(dimensions)} ?(.*)$`, 's');
  const values = lines.map((line, entry) => {
    const parts = pattern.exec(line)!;
    for (let axis = 0; axis < dimensions; axis++) coordinates[axis][entry] = Number(parts[axis + 1] || NaN);
    return parts[dimensions + 1];
  });
  return { coordinates, values };
}

/** `body` is the payload of the section's values, which in text holds their coordinates too. */
export async function readEntries(
  source: ByteSource,
  section: Section,
  body: Payload,
  task: Task,
): Promise<SparseEntries> {
  const { axes, count } = section;
  const nullValue = await payloadOf(source, section, section.nullValue).read(0, 1, task);
  const values = await body.read(0, Math.floor(await body.count(task)), task);
  if (section.isBinary) {
    const stored = payloadOf(source, section, section.coordinates, section.idType);
    const coordinates: Float64Array[] = [];
    for (let axis = 0; axis < axes.length; axis++)
      coordinates.push(asCoordinates((await stored.read(axis * count, values.length, task)) as NumericValues));
    return { coordinates, values, nullValue };
  }
  if (Array.isArray(values)) return { ...splitLines(values, axes.length), nullValue };
  const coordinates = axes.map((_, axis) => asCoordinates(column(values, axes.length + 1, axis)));
  return { coordinates, values: column(values, axes.length + 1, axes.length), nullValue };
}
