import { LensError } from '../../data/errors';

/** The stored bytes of an array cannot be decoded. */
export class PayloadError extends LensError {
  constructor(
    readonly kind: 'base64' | 'compressor',
    /** A clause, such as "it has a character that is not base64". */
    readonly reason: string,
    subject = 'An array',
  ) {
    super(`${subject} cannot be decoded: ${reason}.`);
  }
}
