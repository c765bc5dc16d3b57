// Limits that several formats share. docs/safety.md lists every limit.

/** Of XML elements, and of lists and objects in JSON. Their parsers recurse. */
export const DEEPEST_NESTING = 100;

/** Whether a short array is filled up with NaN. Beyond this its count is more likely to be wrong than its end lost. */
export function mayBeFilled(held: number, length: number): boolean {
  return length - held <= Math.max(held, 2 ** 20, Math.min(64 * held, 2 ** 26));
}
