// For a job that goes through a large array once, and so need never hold it.
import type { DataArray, Parts } from '../../data/data-array';
import { bytesPerValue } from '../../data/value-types';
import { swapBytes } from '../bytes/byte-order';
import { unpack, type StoredValues } from './binary';
import { OUTPUT, ROOM, withDecoders } from './decoders';
import { Declined } from './parts';

const STORED = new WeakMap<Parts, StoredValues>();

export function noteStored(parts: Parts, stored: StoredValues | undefined): void {
  if (stored && (stored.packing?.fullSize ?? 0) <= ROOM) STORED.set(parts, stored);
}

/** Where an array's values lie in a file, just as they are. */
export function storedValuesOf({ load }: DataArray): StoredValues | undefined {
  return load.parts && STORED.get(load.parts);
}

/** Gives `job` a way to fill bytes with the values from number `first` on. It throws `Declined` at a damaged block. */
export function streamValues(
  { source, packing, type, isLittleEndian }: StoredValues,
  job: (read: (target: Uint8Array, first: number) => void) => void,
): void {
  const width = bytesPerValue(type);
  const isDone = withDecoders((decoders) => {
    let held = -1;
    job((target, first) => {
      if (!packing) source.readInto(target, first * width);
      for (let done = 0; packing && done < target.length;) {
        const position = first * width + done;
        const start = position - (position % packing.fullSize);
        if (start !== held && !unpack(decoders, source, packing, start, start + 1)) throw new Declined();
        held = start;
        const length = Math.min(target.length - done, start + packing.fullSize - position);
        const from = OUTPUT + position - start;
        target.set(decoders.bytes.subarray(from, from + length), done);
        done += length;
      }
      if (!isLittleEndian) swapBytes(target, width);
    });
    return true;
  });
  if (!isDone) throw new Declined();
}
