import type { ByteSource } from '../../platform/byte-source';
import { INPUT, PART_BYTES, withDecoders, type Decoders } from './decoders';
import { loadText } from './text';

const FIRST_STEP = 1 << 13;

function skip(source: ByteSource, from: number, count: (run: Decoders['run'], length: number) => number): number {
  const reach = (decoders: Decoders): number => {
    let at = from;
    for (let step = FIRST_STEP; at < source.size; step = Math.min(PART_BYTES, 2 * step)) {
      const length = loadText(decoders, source, at, step);
      const skipped = count(decoders.run, length);
      at += skipped;
      if (skipped < length) break;
    }
    return at;
  };
  return withDecoders(reach) ?? from;
}

/** A position from `from` on, up to which there are only plain numbers and white space. */
export function skipNumbers(source: ByteSource, from: number): number {
  return skip(source, from, (run, length) => run.skipNumbers(INPUT, length));
}

/** A position from `from` on, up to which `byte` does not occur. */
export function skipOthers(source: ByteSource, from: number, byte: number): number {
  return skip(source, from, (run, length) => run.skipOthers(INPUT, length, byte));
}
