interface Cause {
  readonly code: string;
  readonly changes: string;
}

/** Two causes that change the same thing cannot be in one file. */
export function canMeet(a: Cause, b: Cause): boolean {
  return a.code !== b.code && !a.changes.split(' ').some((change) => b.changes.split(' ').includes(change));
}
