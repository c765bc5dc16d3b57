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

/** A step cannot use the value of one of its parameters. */
export class ParameterError extends LensError {
  constructor(
    message: string,
    readonly parameter: string,
    /** In an expression: the text, and the characters of it that are at fault. */
    readonly place?: { readonly text: string; readonly start: number; readonly end: number },
  ) {
    super(message);
  }
}

/** A block lacks an array that a step needs. Other blocks may have it. */
export class MissingArray extends ParameterError {}
