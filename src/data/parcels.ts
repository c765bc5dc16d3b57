// A large reply travels as parcels of its typed arrays, so that no one message holds up the host or the link.
import { wordsOf, type Words } from './value-types';

const ARRAYS = { Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array, Float32Array, Float64Array };
type Carried = InstanceType<(typeof ARRAYS)[keyof typeof ARRAYS]>;

export interface Parcel {
  readonly bytes: Uint8Array;
  /** Where it is compressed: each word is given as its difference from the one so many places before. */
  readonly stride?: number;
}

/** Stands in a reply for an array that came in the parcels before it. */
interface Slot {
  readonly parcelledAs: keyof typeof ARRAYS;
  readonly length: number;
}

const PARCEL_BYTES = 3 << 18;
const SMALLEST_PARCELLED = 1 << 14;
const STRIDES = [1, 2, 3, 6];

function runsOf(array: Carried): Words[] {
  const words = wordsOf(array, array.BYTES_PER_ELEMENT);
  const size = PARCEL_BYTES / words.BYTES_PER_ELEMENT;
  return Array.from({ length: Math.ceil(words.length / size) }, (_, i) => words.subarray(i * size, (i + 1) * size));
}

function bestStride(words: Words): number {
  const bits = STRIDES.map((stride) => {
    let sum = 0;
    for (let i = 6; i < words.length; i += 97) sum += 32 - Math.clz32(Math.abs((words[i] - words[i - stride]) | 0));
    return sum;
  });
  return STRIDES[bits.indexOf(Math.min(...bits))];
}

/** Neighbouring positions and ids differ little, so the high bytes of their differences compress to almost nothing. */
function toPlanes(words: Words, stride: number): Uint8Array {
  const { length, BYTES_PER_ELEMENT: size } = words;
  const [planes, spare] = [new Uint8Array(size * length), 32 - 8 * size];
  for (let i = 0; i < length; i++) {
    const difference = ((words[i] - (i < stride ? 0 : words[i - stride])) << spare) >> spare;
    const folded = (difference << 1) ^ (difference >> 31);
    for (let byte = 0; byte < size; byte++) planes[byte * length + i] = folded >>> (8 * byte);
  }
  return planes;
}

function fromPlanes(planes: Uint8Array, stride: number, words: Words): void {
  const { length, BYTES_PER_ELEMENT: size } = words;
  for (let i = 0; i < length; i++) {
    let folded = 0;
    for (let byte = 0; byte < size; byte++) folded |= planes[byte * length + i] << (8 * byte);
    words[i] = ((folded >>> 1) ^ -(folded & 1)) + (i < stride ? 0 : words[i - stride]);
  }
}

/** A copy of a value, with some of what it holds replaced. */
function mapped(value: unknown, replace: (part: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replaced = replace(value);
  if (replaced !== undefined || ArrayBuffer.isView(value)) return replaced ?? value;
  if (Array.isArray(value)) return value.map((item) => mapped(item, replace));
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, mapped(part, replace)]));
}

/** Takes the large arrays out of a reply. Nothing is lost, with or without `deflate`. */
export function toParcels<T>(whole: T, deflate?: (bytes: Uint8Array) => Uint8Array): { rest: T; parcels: Parcel[] } {
  const parcels: Parcel[] = [];
  const rest = mapped(whole, (part): Slot | undefined => {
    const parcelledAs = part.constructor?.name as Slot['parcelledAs'];
    if (!ArrayBuffer.isView(part) || !Object.hasOwn(ARRAYS, parcelledAs) || part.byteLength < SMALLEST_PARCELLED)
      return;
    for (const words of runsOf(part as Carried)) {
      const stride = deflate && bestStride(words);
      const bytes = stride
        ? deflate(toPlanes(words, stride))
        : new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
      parcels.push({ bytes: new Uint8Array(bytes), stride });
    }
    return { parcelledAs, length: (part as Carried).length };
  });
  return { rest: rest as T, parcels };
}

/** Puts the arrays back, from parcels whose bytes have been inflated. */
export function fromParcels<T>(rest: T, parcels: readonly Parcel[]): T {
  let next = 0;
  return mapped(rest, (part) => {
    if (!('parcelledAs' in part)) return undefined;
    const array = new ARRAYS[(part as Slot).parcelledAs]((part as Slot).length);
    for (const words of runsOf(array)) {
      const { bytes, stride } = parcels[next++];
      if (stride) fromPlanes(bytes, stride, words);
      else new Uint8Array(words.buffer, words.byteOffset).set(bytes);
    }
    return array;
  }) as T;
}
