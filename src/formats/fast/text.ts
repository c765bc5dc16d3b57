import type { Task } from '../../data/task';
import { bytesOf, isReals, type Numbers, type NumericType } from '../../data/value-types';
import type { ByteSource } from '../../platform/byte-source';
import { INPUT, OUTPUT, PART_BYTES, type Decoders } from './decoders';
import { noteHighestId } from './highest-ids';
import { decodingKernel, Parts } from './parts';

const SPACE = 0x20;
/** More than the longest token that assembly/numbers.ts takes. */
const OVERHANG = 128;

interface Counting {
  readonly source: ByteSource;
  /** For each part, the number of tokens that start in it. */
  readonly counts: Int32Array;
}

interface Parsing {
  readonly source: ByteSource;
  /** For each part, the number of its first value, and last how many there are. */
  readonly firsts: Float64Array;
  readonly values: Numbers;
  readonly limits: readonly [number, number];
  /** Of each part's integers. */
  readonly highest: Uint32Array;
}

/** Brings a part to `INPUT` with the bytes around it, which are spaces beyond the text. Returns its length. */
export function loadText(decoders: Decoders, source: ByteSource, start: number, wanted = PART_BYTES): number {
  const [before, end] = [Math.min(1, start), Math.min(source.size, start + wanted + OVERHANG)];
  decoders.bytes[INPUT - 1] = SPACE;
  decoders.load(INPUT - before, source, start - before, end);
  decoders.bytes.fill(SPACE, INPUT + end - start, INPUT + end - start + OVERHANG);
  return Math.min(wanted, end - start);
}

export const COUNT_KERNEL = decodingKernel('count tokens', ({ source, counts }: Counting, part, decoders) => {
  counts[part] = decoders.run.countTokens(INPUT, loadText(decoders, source, part * PART_BYTES));
  return true;
});

export const PARSE_KERNEL = decodingKernel('parse', (job: Parsing, part, decoders) => {
  const { source, firsts, values, limits, highest } = job;
  const { run, bytes } = decoders;
  const length = loadText(decoders, source, part * PART_BYTES);
  const target = values.subarray(firsts[part], firsts[part + 1]);
  const count = isReals(target)
    ? run.parseReals(INPUT, length, OUTPUT, target.BYTES_PER_ELEMENT, limits[1])
    : run.parseIntegers(INPUT, length, OUTPUT, Math.max(limits[0], -(2 ** 31)), Math.min(limits[1], 2 ** 31 - 1));
  if (count !== target.length) return false;
  if (target instanceof Int32Array) highest[part] = run.highestId(OUTPUT, count);
  if (target.BYTES_PER_ELEMENT < 4) target.set(new Int32Array(bytes.buffer, OUTPUT, count));
  else decoders.unload(OUTPUT, bytesOf(target));
  return true;
});

/**
 * The numbers of a text, or nothing unless all are plain, finite and within the limits. Integers must fit 32 bits too.
 * They are counted first, so that each part can write to its place in the result.
 */
export function parseText(
  source: ByteSource,
  type: Exclude<NumericType, 'Int64' | 'UInt64'>,
  limits: readonly [number, number],
  task: Task,
): Numbers | undefined {
  const parts = new Parts(Math.ceil(source.size / PART_BYTES), source.size, task, 'Reading text');
  const counts = parts.allocate('Int32', parts.count);
  if (!parts.attempt(COUNT_KERNEL, { source, counts })) return undefined;
  const firsts = new Float64Array(parts.count + 1);
  counts.forEach((count, part) => (firsts[part + 1] = firsts[part] + count));
  const [values, highest] = [parts.allocate(type, firsts[parts.count]), parts.allocate('UInt32', parts.count)];
  if (!parts.attempt(PARSE_KERNEL, { source, firsts, values, limits, highest })) return undefined;
  if (type === 'Int32') noteHighestId(values, highest);
  return values;
}
