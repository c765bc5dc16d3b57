import { host } from '#host';

/** A worker, all of whose memory can be had back. */
export interface Holder {
  readonly isInUse: boolean;
  evict(): void;
}

/** Others share a workstation or a login node. */
const LARGEST_DEFAULT = 8e9;

/** The budget in bytes, for the setting in megabytes. 0 leaves it to the machine. */
export function budgetOf(megabytes = 0): number {
  return megabytes > 0 ? megabytes * 1e6 : Math.min(LARGEST_DEFAULT, Math.floor(host.memoryLimit() / 2));
}

/** Keeps all open files within one budget. The file that was used longest ago goes first, and is read again on demand. */
export class MemoryLedger {
  /** Least recently used first. */
  private readonly held = new Map<Holder, number>();

  record(holder: Holder, bytes: number, budget: number): void {
    this.held.delete(holder);
    this.held.set(holder, bytes);
    let total = [...this.held.values()].reduce((a, b) => a + b);
    for (const [other, its] of this.held) {
      if (total <= budget) return;
      if (other === holder || other.isInUse) continue;
      total -= its;
      this.held.delete(other);
      other.evict();
    }
  }

  forget(holder: Holder): void {
    this.held.delete(holder);
  }
}
