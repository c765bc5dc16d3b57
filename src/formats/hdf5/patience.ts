/** A shorter look could fall between two of the pauses in which a container's quota is enforced. */
const LOOK_MILLISECONDS = 100;
/** Between two readings of the clock, a longer gap means that another thread had the processor. */
const LONGEST_GAP = 0.5;
const LEAST_SHARE = 0.01;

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
 * again, each time for longer, until it has had its allowance of processor time. All times are in milliseconds.
 */
export class Patience {
  /** By the clock, for the next try. No one try decides, since the whole process may have been stopped meanwhile. */
  limit: number;
  private worked = 0;
  private share = 1;

  constructor(
    private readonly allowance: number,
    private readonly measureShare = shareOfCore,
  ) {
    this.limit = allowance / 3;
  }

  /** Takes in a try that was broken off after `waited` on the disk and `busy` on all else. */
  allowsAnotherTry(busy: number, waited: number): boolean {
    const [before, after] = [this.share, this.measureShare()];
    this.worked += Math.min(busy, this.limit) * Math.min(before, after);
    this.share = after;
    const left = this.allowance - this.worked;
    this.limit = Math.max(1.1 * left, this.allowance / 3) / after + 4 * waited;
    return left > 0;
  }
}
