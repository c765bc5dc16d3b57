import { Growable } from '../growable';

/** Numbers positions, giving equal ones the same number. */
export class PointSet {
  private readonly positions = new Growable<Float64Array>(new Float64Array());
  /** Each holds a point's number plus one, so that zero means free. */
  private slots = new Int32Array(1024);
  private readonly key = new Float64Array(3);
  private readonly words = new Int32Array(this.key.buffer);

  idOf(x: number, y: number, z: number): number {
    const { positions, slots } = this;
    const { items } = positions;
    let slot = this.firstSlot(x, y, z);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (Object.is(items[at], x) && Object.is(items[at + 1], y) && Object.is(items[at + 2], z)) return slots[slot] - 1;
    }
    const id = positions.length / 3;
    slots[slot] = id + 1;
    positions.push(x);
    positions.push(y);
    positions.push(z);
    if (2 * id > slots.length) this.grow();
    return id;
  }

  finish(): Float64Array {
    return this.positions.finish();
  }

  private firstSlot(x: number, y: number, z: number): number {
    const { key, words } = this;
    key[0] = x;
    key[1] = y;
    key[2] = z;
    let hash = 0;
    for (let i = 0; i < 6; i++) {
      hash = Math.imul(hash ^ words[i] ^ (words[i] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash & (this.slots.length - 1);
  }

  private grow(): void {
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    const { items, length } = this.positions;
    for (let at = 0; at < length; at += 3) {
      let slot = this.firstSlot(items[at], items[at + 1], items[at + 2]);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = at / 3 + 1;
    }
  }
}
