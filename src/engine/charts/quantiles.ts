import type { Task } from '../../data/task';
import type { Numbers } from '../../data/value-types';

const BUCKETS = 4096;

/** Halves keep the span finite. Tiny spans, which halving would round away, need none. */
export function binScale(min: number, max: number): { half: number; low: number; span: number } {
  const half = Number.isFinite(max - min) ? 1 : 0.5;
  return { half, low: min * half, span: max * half - min * half };
}

class Buckets {
  readonly counts = new Float64Array(BUCKETS + 1);
  readonly mins = new Float64Array(BUCKETS + 1).fill(Infinity);
  readonly maxes = new Float64Array(BUCKETS + 1).fill(-Infinity);

  constructor(private readonly scale: ReturnType<typeof binScale>) {}

  count(values: Numbers): void {
    const { counts, mins, maxes } = this;
    const { half, low, span } = this.scale;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      const bucket = (((value * half - low) / span) * BUCKETS) | 0;
      counts[bucket]++;
      if (value < mins[bucket]) mins[bucket] = value;
      if (value > maxes[bucket]) maxes[bucket] = value;
    }
  }

  /** Copies each value to the list of its bucket, if that has one. */
  gather(values: Numbers, lists: readonly (Float64Array | undefined)[], filled: Float64Array): void {
    const { half, low, span } = this.scale;
    for (let i = 0; i < values.length; i++) {
      const bucket = (((values[i] * half - low) / span) * BUCKETS) | 0;
      const list = lists[bucket];
      if (list) list[filled[bucket]++] = values[i];
    }
  }
}

/**
 * What would stand at these places if the finite values of all runs were sorted. Only the buckets that hold one of the
 * places are copied and looked into.
 */
export function valuesAtRanks(
  runs: readonly Numbers[],
  { min, max }: { readonly min: number; readonly max: number },
  ranks: readonly number[],
  task: Task,
): number[] {
  if (min === max) return ranks.map(() => min);
  const buckets = new Buckets(binScale(min, max));
  const { counts, mins, maxes } = buckets;
  for (const run of runs) {
    task.report('Finding the median', 0);
    buckets.count(run);
  }
  const places = ranks.map((rank) => {
    let bucket = 0;
    while (rank >= counts[bucket]) rank -= counts[bucket++];
    return { bucket, rank };
  });
  const lists = new Array<Float64Array | undefined>(counts.length).fill(undefined);
  for (const { bucket } of places) if (mins[bucket] < maxes[bucket]) lists[bucket] ??= new Float64Array(counts[bucket]);
  const filled = new Float64Array(counts.length);
  for (const run of lists.some(Boolean) ? runs : []) {
    task.report('Finding the median', 0.5);
    buckets.gather(run, lists, filled);
  }
  const found = places.map(({ bucket }) => mins[bucket]);
  lists.forEach((list, bucket) => {
    if (!list) return;
    const numbers = [...places.keys()].filter((i) => places[i].bucket === bucket);
    const inner = numbers.map((i) => places[i].rank);
    const values = valuesAtRanks([list], { min: mins[bucket], max: maxes[bucket] }, inner, task);
    numbers.forEach((number, i) => (found[number] = values[i]));
  });
  return found;
}
