import { allocateLike } from './value-types';

const LEAST_VIEWED = 1 << 18;

/** A typed array that grows as values are pushed. */
export class Growable<T extends Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array> {
  length = 0;

  constructor(public items: T) {}

  /** Makes room for so many more values, which may then be written straight into the items. */
  reserve(more: number): T {
    if (this.length + more > this.items.length) {
      const larger = allocateLike(this.items, Math.max(64, 2 * this.length, this.length + more));
      larger.set(this.items.subarray(0, this.length));
      this.items = larger;
    }
    return this.items;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  finish(): T {
    return this.items.slice(0, this.length) as T;
  }

  /** As `finish`, but a long list is not copied. The result is then a view of a larger buffer. */
  view(): T {
    return this.length < LEAST_VIEWED ? this.finish() : (this.items.subarray(0, this.length) as T);
  }
}

export class IdList extends Growable<Int32Array> {
  /** The same again, because code that has met one type of array only is much faster. */
  override push(id: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = id;
  }
}

export function idList(...first: number[]): IdList {
  const list = new IdList(new Int32Array(16));
  for (const id of first) list.push(id);
  return list;
}
