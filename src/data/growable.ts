import { allocateLike } from './value-types';

/** A typed array that grows as values are pushed. */
export class Growable<T extends Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array> {
  length = 0;

  constructor(public items: T) {}

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = allocateLike(this.items, Math.max(64, this.length * 2));
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  finish(): T {
    return this.items.slice(0, this.length) as T;
  }
}

export type IdList = Growable<Int32Array>;

export function idList(...first: number[]): IdList {
  const list = new Growable<Int32Array>(new Int32Array(64));
  for (const id of first) list.push(id);
  return list;
}
