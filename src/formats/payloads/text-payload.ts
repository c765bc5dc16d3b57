import type { Task } from '../../data/task';
import {
  allocate,
  bytesOf,
  bytesPerValue,
  isBig,
  isRealType,
  storageType,
  type NumericValues,
  type Values,
  type ValueType,
} from '../../data/value-types';
import { concatenate, lengthOf, sliceSource, type ByteSource, type Span } from '../../platform/byte-source';
import { cutChunks } from '../bytes/mapped-source';
import { isSpace, toByteText } from '../bytes/text';
import type { Narrowing } from '../fast/binary';
import { allocateResult } from '../fast/parts';
import { parseText } from '../fast/text';
import { scanNumbers, type OddTokens } from './number-scanner';
import { unpackStrings } from './packing';
import type { Payload } from './payload';

/** The first token of some kind, and how many there are. */
export interface Sighting {
  readonly first: Span;
  count: number;
}

/** What is unusual about the numbers in a text. */
export interface Oddities {
  bad?: Sighting;
  glued?: Sighting;
  /** By spelling. */
  readonly nonFinite: Map<string, Sighting>;
  /** The first value that the type cannot hold, and the range of all values. */
  outOfRange?: { readonly index: number; readonly value: number; count: number; min: number; max: number };
}

interface Parsed {
  /** Integers of 64 bits are kept in 32 if all fit, for most are ids. */
  readonly values: Values;
  readonly oddities: Oddities;
}

const LEAST_FAST_BYTES = 256;

export function afterLastSpace(chunk: Uint8Array): number {
  return chunk.findLastIndex(isSpace) + 1;
}

/** The values that a type can hold. Files give the bytes of a string, and a char, with or without a sign. */
export function limitsOf(type: ValueType): [number, number] {
  if (type === 'Float64') return [-Number.MAX_VALUE, Number.MAX_VALUE];
  if (type === 'Float32') return [-3.4028235677973362e38, 3.4028235677973362e38];
  if (type === 'Bit') return [0, 1];
  if (type === 'String') return [-128, 255];
  const span = 2 ** (8 * bytesPerValue(type));
  return type.startsWith('U')
    ? [0, span > 2 ** 53 ? span : span - 1]
    : [-span / 2, span > 2 ** 53 ? span / 2 : span / 2 - 1];
}

function noteRange(numbers: Float64Array, type: ValueType, before: number, oddities: Oddities): void {
  const [lowest, highest] = limitsOf(type);
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    if (!(value < lowest || value > highest) || !Number.isFinite(value)) continue;
    const found = (oddities.outOfRange ??= { index: before + i, value, count: 0, min: value, max: value });
    found.count++;
    found.min = Math.min(found.min, value);
    found.max = Math.max(found.max, value);
  }
}

function store(numbers: Float64Array | Int32Array, type: ValueType, long: ReadonlyMap<number, bigint>): NumericValues {
  const values = allocate(type, numbers.length);
  if (!isBig(values)) {
    values.set(numbers);
    return values;
  }
  const words = new Int32Array(values.buffer);
  for (let i = 0; i < numbers.length; i++) {
    words[2 * i] = numbers[i];
    words[2 * i + 1] = Math.floor(numbers[i] / 2 ** 32);
  }
  for (const [index, value] of long) values[index] = value;
  return values;
}

function parse(source: ByteSource, span: Span, type: ValueType, task: Task): Parsed {
  const oddities: Oddities = { nonFinite: new Map() };
  const parts: Uint8Array[] = [];
  let scratch = new Float64Array();
  let total = 0;
  for (const [chunk, position] of cutChunks(source, span, afterLastSpace)) {
    task.report('Reading text', (position - span.start) / lengthOf(span));
    const long = new Map<number, bigint>();
    const sight = (seen: Sighting | undefined, start: number, end: number): Sighting => {
      const sighting = seen ?? { first: { start: position + start, end: position + end }, count: 0 };
      sighting.count++;
      return sighting;
    };
    const odd: OddTokens = {
      bad: (start, end) => void (oddities.bad = sight(oddities.bad, start, end)),
      glued: (start) => void (oddities.glued = sight(oddities.glued, start, start + 1)),
      nonFinite(start, end) {
        const spelling = toByteText(chunk.subarray(start, end));
        oddities.nonFinite.set(spelling, sight(oddities.nonFinite.get(spelling), start, end));
      },
      long: (index, start, end) =>
        void (end - start < 64 && long.set(index, BigInt(toByteText(chunk.subarray(start, end))))),
    };
    if (scratch.length < chunk.length / 2 + 1) scratch = new Float64Array(Math.ceil(chunk.length / 2) + 1);
    const numbers = scratch.subarray(0, scanNumbers(chunk, isRealType(type), scratch, odd));
    noteRange(numbers, type, total, oddities);
    parts.push(bytesOf(store(numbers, type, long)));
    total += numbers.length;
  }
  if (type === 'String') return { values: unpackStrings(concatenate(parts)), oddities };
  const values = allocateResult(storageType(type), total);
  parts.reduce((at, part) => (bytesOf(values).set(part, at), at + part.length), 0);
  return { values, oddities };
}

function parseFast(source: ByteSource, span: Span, type: ValueType, task: Task): Parsed | undefined {
  if (type === 'String' || lengthOf(span) < LEAST_FAST_BYTES) return undefined;
  const stored = storageType(type);
  const kept = stored === 'Int64' || stored === 'UInt64' ? 'Int32' : stored;
  const values = parseText(sliceSource(source, span.start, span.end), kept, limitsOf(type), task);
  return values && { values, oddities: { nonFinite: new Map() } };
}

/** Numbers with white space between them. Counting them costs as much as reading them, so they are kept. */
export class TextPayload implements Payload {
  readonly encoding = 'ascii';
  readonly bytes = undefined;
  private parsed?: Parsed;

  constructor(
    readonly source: ByteSource,
    readonly span: Span,
    readonly type: ValueType,
  ) {}

  count(task: Task): number {
    return this.parse(task).values.length;
  }

  read(first: number, count: number, task: Task): Values {
    const { values } = this.parse(task);
    if (Array.isArray(values)) return values.slice(first, first + count);
    const part = values.subarray(first, first + count);
    return part instanceof Int32Array && this.type !== 'Int32' ? store(part, this.type, new Map()) : part;
  }

  narrowed(narrowing: Narrowing, lead: number, task: Task): Int32Array | undefined {
    const { values } = this.parse(task);
    if (narrowing !== 'Int32' || !(values instanceof Int32Array)) return undefined;
    if (lead === 0) return values;
    const ids = allocateResult('Int32', lead + values.length);
    ids.set(values, lead);
    return ids;
  }

  oddities(task: Task): Oddities {
    return this.parse(task).oddities;
  }

  private parse(task: Task): Parsed {
    const { source, span, type } = this;
    return (this.parsed ??= parseFast(source, span, type, task) ?? parse(source, span, type, task));
  }
}
