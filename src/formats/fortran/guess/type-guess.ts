import { readBytes, type ByteSource } from '../../../platform/byte-source';
import { dataViewOf, widthOf, type ElementType } from '../../arrays/element-types';
import { codersFor, type Coder } from './coders';

export interface TypeGuess {
  readonly type: ElementType;
  readonly isLittleEndian: boolean;
  /** In bits. */
  readonly cost: number;
}

/** A stretch of a short record that holds one type. */
export interface Stretch {
  readonly type: ElementType;
  readonly count: number;
}

/** The types that are tried, with the bits that each pays for being rare. */
const RARITY: readonly (readonly [ElementType, number])[] = [
  ['Float32', 0],
  ['Float64', 0],
  ['Int32', 0],
  ['Int64', 4],
  ['String', 3],
  ['Int16', 16],
  ['UInt8', 24],
  ['Int8', 25],
];
/** A type must save something to be believed. */
const BITS_PER_UNKNOWN_BYTE = 7.85;
const BITS_PER_CHANGE_OF_TYPE = 9;
/** Narrow types can mimic wider ones, a piece at a time, so they must do clearly better. */
const NARROW_HANDICAP = 1.12;
const WINDOW_BYTES = 256;
/** A record this short that is made of whole words is a header, and no array of narrow integers. */
const LONGEST_RECORD_OF_WORDS = 64;

export const LONGEST_MIXED_RECORD = 256;

/** Windows from all over some bytes. Those that hold only zeros say nothing, so others are sought in their place. */
export function sampleBytes(source: ByteSource, windows = 32): Uint8Array[] {
  if (source.size <= windows * WINDOW_BYTES) return [readBytes(source)];
  const samples: Uint8Array[] = [];
  for (let i = 0; i < 16 * windows && samples.length < windows; i++) {
    const start = 16 * Math.floor((((i * 0.618034) % 1) * (source.size - WINDOW_BYTES)) / 16);
    const bytes = readBytes(source, start, start + WINDOW_BYTES);
    if (!isBlank([bytes])) samples.push(bytes);
  }
  return samples;
}

export function isBlank(samples: readonly Uint8Array[]): boolean {
  return samples.every((bytes) => bytes.every((byte) => byte === 0));
}

function costOf(coder: Coder, samples: readonly Uint8Array[], width: number): number {
  let bits = 0;
  for (const bytes of samples) {
    const view = dataViewOf(bytes);
    for (let at = 0; at + width <= bytes.length; at += width) bits += coder(view, at);
    bits += 7 * (bytes.length % width);
  }
  return bits;
}

/**
 * The width below which types are not tried. Round doubles such as 0.05 repeat their bytes, which would make them
 * cheap as anything narrower. Singles pass for doubles too, but then both halves of each are of everyday size.
 */
function leastWidth(samples: readonly Uint8Array[], isLittleEndian: boolean): number {
  let [count, remote] = [0, 0];
  for (const view of samples.map(dataViewOf)) {
    for (let at = 0; at + 8 <= view.byteLength; at += 8) {
      const size = Math.abs(view.getFloat64(at, isLittleEndian));
      if (size === 0) continue;
      if (!(size > 1e-30 && size < 1e30)) return 1;
      const half = Math.abs(view.getFloat32(at + (isLittleEndian ? 0 : 4), isLittleEndian));
      if (half !== 0 && !(half > 1e-20 && half < 1e20)) remote++;
      count++;
    }
  }
  return count >= 32 && remote > count / 5 ? 8 : 4;
}

/** The types that fit a length, the likeliest first. */
export function guessType(samples: readonly Uint8Array[], length: number, orders: readonly boolean[]): TypeGuess[] {
  const sampled = samples.reduce((total, bytes) => total + bytes.length, 0);
  const least = Math.max(
    length > 0 && length <= LONGEST_RECORD_OF_WORDS && length % 4 === 0 ? 4 : 1,
    ...orders.map((order) => (length % 8 === 0 ? leastWidth(samples, order) : 1)),
  );
  const fits = (type: ElementType): boolean =>
    length % widthOf(type) === 0 && (widthOf(type) >= least || type === 'String');
  const guesses = RARITY.filter(([type]) => fits(type)).flatMap(([type, rarity]) => {
    const width = widthOf(type);
    return orders.slice(0, width > 1 ? 2 : 1).map((isLittleEndian): TypeGuess => {
      const bits = Math.min(...codersFor(type, isLittleEndian).map((coder) => costOf(coder, samples, width)));
      return { type, isLittleEndian, cost: rarity + bits * (width <= 2 && type !== 'String' ? NARROW_HANDICAP : 1) };
    });
  });
  guesses.push({ type: 'Bytes', isLittleEndian: orders[0], cost: 6 + BITS_PER_UNKNOWN_BYTE * sampled });
  return guesses.sort((a, b) => a.cost - b.cost);
}

/** The cheapest way to cut short records, which are alike, into stretches of one type. */
export function guessMix(rows: readonly Uint8Array[], isLittleEndian: boolean): { mix: Stretch[]; cost: number } {
  const { length } = rows[0];
  const views = rows.map(dataViewOf);
  // Costs are for one row, and all rows share one description.
  const change = BITS_PER_CHANGE_OF_TYPE / Math.sqrt(new Set(rows.map(String)).size);
  const best = new Map([[0, { mix: [] as Stretch[], cost: -change }]]);
  // Only text can put numbers out of step with the words.
  for (let start = 0; start < length; start++) {
    const before = best.get(start);
    if (!before || (start % 4 !== 0 && (length - start) % 4 !== 0)) continue;
    for (const [type, rarity] of RARITY.slice(0, 5)) {
      const width = widthOf(type);
      const coders = rows.map(() => codersFor(type, isLittleEndian)[0]);
      let cost = before.cost + change + rarity;
      for (let end = start + width; end <= length; end += width) {
        for (const [row, coder] of coders.entries()) cost += coder(views[row], end - width) / rows.length;
        if (cost >= (best.get(end)?.cost ?? Infinity)) continue;
        // A fresh coder may be cheaper, but that makes no second array of the same type.
        const earlier = before.mix.at(-1)?.type === type ? before.mix.at(-1)!.count : 0;
        const kept = earlier > 0 ? before.mix.slice(0, -1) : before.mix;
        best.set(end, { mix: [...kept, { type, count: earlier + (end - start) / width }], cost });
      }
    }
  }
  return best.get(length)!;
}
