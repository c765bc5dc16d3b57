// Memory that is touched for the first time is slow, so a job that is repeated, as in a drag, uses the same again.
import { bytesPerValue, viewOf, type NumericType, type ValuesOf } from '../data/value-types';
import { allocateShared, unsettledJobs } from './threads';

/** Most of it is never written to. */
const MOST_KEPT_BYTES = 1 << 27;

/** One shared array, whose content is of no use after the next call. */
export class ReusedArray<T extends NumericType> {
  private kept?: ArrayBufferLike;
  private unsettled = 0;

  constructor(readonly type: T) {}

  /** It may hold anything. */
  take(length: number): ValuesOf<T> {
    const bytes = length * bytesPerValue(this.type);
    if (2 * bytes > MOST_KEPT_BYTES) return allocateShared(this.type, length);
    if (!this.kept || this.kept.byteLength < bytes || this.unsettled !== unsettledJobs())
      this.kept = allocateShared(this.type, 2 * length).buffer;
    this.unsettled = unsettledJobs();
    return viewOf(this.type, this.kept).subarray(0, length) as ValuesOf<T>;
  }
}
