const SLOT = 3;

/** A hash table from pairs of ids to numbers. Unlike a Map it has no limit on its size and allocates no keys. */
export class PairIndex {
  /** Each slot holds the first id plus one, so that zero means free, then the second id and the value. */
  private slots = new Int32Array(SLOT * 1024);
  private mask = 1023;
  private size = 0;

  /** The pair's value, which becomes `value` if the pair is new. */
  getOrSet(first: number, second: number, value: number): number {
    const { slots, mask } = this;
    let hash = Math.imul(first, 0x9e3779b1) ^ Math.imul(second, 0x85ebca6b);
    hash ^= hash >>> 15;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const at = SLOT * slot;
      if (slots[at] === first + 1 && slots[at + 1] === second) return slots[at + 2];
      if (slots[at] !== 0) continue;
      slots[at] = first + 1;
      slots[at + 1] = second;
      slots[at + 2] = value;
      if (2 * ++this.size > mask) this.grow();
      return value;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    this.size = 0;
    for (let at = 0; at < old.length; at += SLOT) if (old[at]) this.getOrSet(old[at] - 1, old[at + 1], old[at + 2]);
  }
}
