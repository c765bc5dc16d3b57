/** Group g has the members from starts[g] to starts[g + 1]. */
export interface Groups {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** The places in a list, in order, by the number from 0 to `count` - 1 that each holds. */
export function groupByValue(values: ArrayLike<number>, count: number): Groups {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < values.length; i++) starts[values[i] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const [next, members] = [starts.slice(), new Int32Array(values.length)];
  for (let i = 0; i < values.length; i++) members[next[values[i]]++] = i;
  return { starts, members };
}

export function membersOf({ starts, members }: Groups, group: number): Int32Array {
  return members.subarray(starts[group], starts[group + 1]);
}

/** Where each of some runs starts when they are laid end to end, and last the total. */
export function startsOf(lengths: Iterable<number>): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}
