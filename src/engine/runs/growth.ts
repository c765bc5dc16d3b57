import type { FilePath } from '../../platform/file-path';
import { stampOf } from './stamps';

/** A file that has not changed for this long has stopped growing. */
export const SETTLING_MILLISECONDS = 3000;

/** Tells whether a file is still being written. A file server's clock may be off, so changes that are seen count too. */
export class Growth {
  private readonly seen = new Map<string, { readonly stamp: string; readonly changed: number }>();

  isGrowing(place: FilePath): boolean {
    const stat = place.stat();
    if (!stat) return false;
    const [now, stamp, last] = [Date.now(), stampOf(stat), this.seen.get(place.path)];
    const changed = !last ? -Infinity : last.stamp === stamp ? last.changed : now;
    this.seen.set(place.path, { stamp, changed });
    return Math.min(Math.abs(now - stat.modified), now - changed) < SETTLING_MILLISECONDS;
  }
}
