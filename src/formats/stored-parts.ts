// Reads scattered values from a file, in the file's order and with few reads.
import type { Ids } from '../data/data-array';
import type { Task } from '../data/task';
import {
  allocate,
  bytesOf,
  bytesPerValue,
  type NumericValues,
  type ValueType,
  wordsOf,
  type Words,
} from '../data/value-types';
import { swapBytes } from './bytes/byte-order';
import { BinaryPayload } from './payloads/binary-payload';
import type { Payload } from './payloads/payload';

/** Reading across a gap of about this size costs less than another read: of plain bytes, and of packed ones. */
const [PLAIN_GAP_BYTES, PACKED_GAP_BYTES] = [1 << 10, 1 << 14];
const WINDOW_BYTES = 1 << 20;
const DIGITS = 1 << 11;

/** Text has to be parsed from its start. */
export function isRandomAccess({ encoding }: Pick<Payload, 'encoding'>, type: ValueType): boolean {
  return encoding !== 'ascii' && type !== 'String';
}

/** The places in `keys` by ascending key: a radix sort. */
function orderOf(keys: Uint32Array): Int32Array {
  let order = new Int32Array(keys.length);
  let [isSorted, highest] = [true, 0];
  for (let i = 0; i < keys.length; i++) {
    order[i] = i;
    if (keys[i] < highest) isSorted = false;
    else highest = keys[i];
  }
  if (isSorted) return order;
  let spare = new Int32Array(keys.length);
  for (let shift = 0; 2 ** shift <= highest; shift += Math.log2(DIGITS)) {
    const starts = new Int32Array(DIGITS + 1);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < keys.length; i++) spare[starts[(keys[order[i]] >>> shift) & (DIGITS - 1)]++] = order[i];
    [order, spare] = [spare, order];
  }
  return order;
}

/** Goes through the wanted items a window of the file at a time. */
class Windows {
  /** The first and the last item of the current window. */
  low = 0;
  high = 0;
  /** Its places in the order. */
  private start = 0;
  end = 0;
  private readonly keys: Uint32Array;
  private readonly order: Int32Array;

  /** Items in the same or the next granule of `itemsInGranule` are read together. */
  constructor(
    private readonly ids: Ids,
    itemsInGranule: number,
    private readonly mostGranules: number,
  ) {
    this.keys = new Uint32Array(ids.length);
    for (let i = 0; i < ids.length; i++) this.keys[i] = ids[i] / itemsInGranule;
    this.order = orderOf(this.keys);
  }

  next(): boolean {
    const { ids, keys, order } = this;
    let at = (this.start = this.end);
    if (at === order.length) return false;
    let key = keys[order[at]];
    let low = ids[order[at]];
    let high = low;
    for (const limit = key + this.mostGranules; at < order.length; at++) {
      const place = order[at];
      if (keys[place] > key + 1 || keys[place] >= limit) break;
      key = keys[place];
      if (ids[place] < low) low = ids[place];
      if (ids[place] > high) high = ids[place];
    }
    this.low = low;
    this.high = high;
    this.end = at;
    return true;
  }

  copy(window: Words, target: Words, wordsInItem: number): void {
    const { ids, order, low } = this;
    for (let at = this.start; at < this.end; at++) {
      const from = (ids[order[at]] - low) * wordsInItem;
      const to = order[at] * wordsInItem;
      for (let i = 0; i < wordsInItem; i++) target[to + i] = window[from + i];
    }
  }
}

/** The items with these numbers, where an item is `size` values in a row. */
export async function gatherStored(
  payload: Pick<Payload, 'read'>,
  type: ValueType,
  ids: Ids,
  size: number,
  task: Task,
): Promise<NumericValues> {
  const width = bytesPerValue(type);
  const itemBytes = width * size;
  const values = allocate(type, ids.length * size);
  const binary = payload instanceof BinaryPayload && type !== 'Bit' ? payload : undefined;
  const plain = binary?.plain;
  const itemsInGranule = Math.ceil((plain ? PLAIN_GAP_BYTES : PACKED_GAP_BYTES) / itemBytes);
  const mostGranules = Math.ceil(WINDOW_BYTES / (itemsInGranule * itemBytes));
  const windows = new Windows(ids, itemsInGranule, mostGranules);
  const scratch = new Uint8Array(plain ? mostGranules * itemsInGranule * itemBytes : 0);
  const [target, scratchWords] = [wordsOf(values, width), wordsOf(scratch, width)];
  const wordsInItem = itemBytes / target.BYTES_PER_ELEMENT;
  const progress: Task = { report: (activity) => task.report(activity, windows.end / ids.length) };
  for (let reads = 0; windows.next(); reads++) {
    if (reads % 64 === 0) progress.report('Reading', 0);
    const count = windows.high - windows.low + 1;
    if (plain)
      plain.readInto(scratch.subarray(0, count * itemBytes), windows.low * itemBytes, windows.end < ids.length);
    const window = plain
      ? scratchWords
      : wordsOf((await payload.read(windows.low * size, count * size, progress)) as NumericValues, width);
    windows.copy(window, target, wordsInItem);
  }
  if (plain && !binary.isLittleEndian) swapBytes(bytesOf(values), width);
  return values;
}
