/** A shorter look could fall between two of the pauses in which a container's quota is enforced. */
const LOOK_MILLISECONDS = 100;
/** Between two readings of the clock, a longer gap means that another thread had the processor. */
const LONGEST_GAP = 0.5;
const LEAST_SHARE = 0.01;
/** Of the allowance. No one try decides, since the whole process may have been stopped meanwhile. */
const PART_FOR_A_TRY = 0.7;

/** The share of a core that this thread gets now. Node tells the processor time of a whole process only. */
function shareOfCore(): number {
  const start = performance.now();
  let [last, running] = [start, 0];
  while (last - start < LOOK_MILLISECONDS) {
    const now = performance.now();
    if (now - last < LONGEST_GAP) running += now - last;
    last = now;
  }
  return Math.max(LEAST_SHARE, running / (last - start));
}

/**
 * Tells work without end from work on a busy machine or a slow disk. Only the clock can break work off, so it is tried
 * again, for as long as the load calls for, until it has had its allowance of processor time. Times are in milliseconds.
 */
export class Patience {
  /** By the clock, for the next try. */
  limit: number;
  private worked = 0;
  private share?: number;

  constructor(
    private readonly allowance: number,
    private readonly measureShare = shareOfCore,
  ) {
    this.limit = PART_FOR_A_TRY * allowance;
  }

  /** Takes in a try that was broken off after `waited` on the disk and `busy` on all else. */
  allowsAnotherTry(busy: number, waited: number): boolean {
    const share = this.measureShare();
    this.worked += (Math.min(busy, this.limit) * (share + (this.share ?? share))) / 2;
    this.share = share;
    this.limit = (PART_FOR_A_TRY * this.allowance) / share + 4 * waited;
    return this.worked < this.allowance;
  }
}
