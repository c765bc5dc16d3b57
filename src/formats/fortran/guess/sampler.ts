import { bytesPerValue, type NumericType } from '../../../data/value-types';
import { readBytes, type ByteSource } from '../../../platform/byte-source';
import { dataViewOf, NUMBER_READERS } from '../../arrays/element-types';

/** Single values from anywhere in an array. */
export interface Sampler {
  /** How many values the file holds. */
  readonly held: number;
  /** How many neighbouring values to take at each place. More than one where each place costs a read. */
  readonly cluster: number;
  /** The only lengths of an axis that are worth their reads. */
  readonly likelySizes?: readonly number[];
  at(index: number): number;
}

const MOST_BYTES_IN_MEMORY = 1 << 26;
const PAGE_BYTES = 1 << 11;
/** A prime, so that rows whose length is a power of two do not fall on one slot. */
const MOST_PAGES = 8191;

export function samplerOf(
  source: ByteSource,
  type: NumericType,
  isLittleEndian: boolean,
  likelySizes?: readonly number[],
): Sampler {
  const [width, read] = [bytesPerValue(type), NUMBER_READERS[type]];
  const held = Math.floor(source.size / width);
  if (source.size <= MOST_BYTES_IN_MEMORY) {
    const view = dataViewOf(readBytes(source));
    return { held, cluster: 1, at: (index) => read(view, index * width, isLittleEndian) };
  }
  const bytes = new Uint8Array(MOST_PAGES * PAGE_BYTES);
  const [view, pages] = [dataViewOf(bytes), new Float64Array(MOST_PAGES).fill(-1)];
  const at = (index: number): number => {
    const page = Math.floor((index * width) / PAGE_BYTES);
    const [slot, start] = [page % MOST_PAGES, page * PAGE_BYTES];
    if (pages[slot] !== page) {
      const length = Math.min(PAGE_BYTES, source.size - start);
      source.readInto(bytes.subarray(slot * PAGE_BYTES, slot * PAGE_BYTES + length), start, true);
      pages[slot] = page;
    }
    return read(view, slot * PAGE_BYTES + index * width - start, isLittleEndian);
  };
  return { held, cluster: 16, likelySizes, at };
}

const [SPREAD_SAMPLES, WIDE_SPREAD] = [200, 100];

/** The logarithms of values that span several powers of ten, such as a bell's. Their faint edges then show seams. */
export function logarithmsOf(sampler: Sampler): Sampler | undefined {
  const places = Array.from({ length: Math.min(SPREAD_SAMPLES, sampler.held) }, (_, i) =>
    Math.floor(((i * 0.618034) % 1) * sampler.held),
  );
  const sizes = Float64Array.from(places, (place) => Math.abs(sampler.at(place)))
    .filter((size) => size > 0 && size < Infinity)
    .sort();
  const isWide = sizes[Math.floor(0.95 * sizes.length)] > WIDE_SPREAD * sizes[Math.floor(0.2 * sizes.length)];
  return isWide ? { ...sampler, at: (index) => Math.log(Math.abs(sampler.at(index)) || NaN) } : undefined;
}
