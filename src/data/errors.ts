/** A failure whose message is written for the user. Any other error is a fault of the program. */
export class LensError extends Error {}

export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof RangeError && /allocation|array length|array buffer/i.test(error.message)) {
    return 'There is not enough memory for this data.';
  }
  return error instanceof Error ? error.message : String(error);
}
