import { lengthOf, readBytes, spanAt, type ByteSource, type Recipe, type Span } from '../../platform/byte-source';
import { INPUT, OUTPUT, PART_BYTES, withDecoders, type Decoders } from '../fast/decoders';
import { PayloadError } from './payload-error';
import { fromByteText } from './text';

const ALPHABET = fromByteText('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
export const PADDING = 0x3d;
const LEAST_FAST_BYTES = 256;

/** The value of each base64 character, and -1 for every other byte. */
export const DIGITS = Int8Array.from({ length: 256 }, (_, byte) => ALPHABET.indexOf(byte));

export function encodedLength(bytes: number): number {
  return 4 * Math.ceil(bytes / 3);
}

export function encodeBase64(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(encodedLength(bytes.length));
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const bits = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    text[to] = ALPHABET[bits >> 18];
    text[to + 1] = ALPHABET[(bits >> 12) & 63];
    text[to + 2] = from + 1 < bytes.length ? ALPHABET[(bits >> 6) & 63] : PADDING;
    text[to + 3] = from + 2 < bytes.length ? ALPHABET[bits & 63] : PADDING;
  }
  return text;
}

/** Decodes whole groups of four characters. Returns whether all were base64. */
function decodeGroups(text: Uint8Array, bytes: Uint8Array): boolean {
  let invalid = 0;
  for (let from = 0, to = 0; from < text.length; from += 4, to += 3) {
    const bits =
      (DIGITS[text[from]] << 18) |
      (DIGITS[text[from + 1]] << 12) |
      (DIGITS[text[from + 2]] << 6) |
      DIGITS[text[from + 3]];
    invalid |= bits;
    bytes[to] = bits >> 16;
    bytes[to + 1] = bits >> 8;
    bytes[to + 2] = bits;
  }
  return invalid >= 0;
}

/** One unbroken run of base64, decoded. Like VTK it finds a byte by arithmetic, so it refuses anything in between. */
export class Base64Source implements ByteSource {
  readonly size: number;
  readonly recipe?: Recipe;

  constructor(
    private readonly text: ByteSource,
    private readonly start: number,
    end: number,
  ) {
    const groups = Math.max(0, Math.floor((Math.min(end, text.size) - start) / 4));
    const last = readBytes(text, start + Math.max(0, 4 * groups - 2), start + 4 * groups);
    this.size = 3 * groups - (last[1] !== PADDING ? 0 : last[0] === PADDING ? 2 : 1);
    this.recipe = text.recipe && { kind: 'base64', of: text.recipe, start, end };
  }

  readInto(target: Uint8Array, position: number): void {
    for (let done = 0; done < target.length;) {
      const skipped = (position + done) % 3;
      const part = target.subarray(done, done + (3 * PART_BYTES) / 4 - skipped);
      const from = this.start + (4 * (position + done - skipped)) / 3;
      // The characters beyond the last byte that is wanted may be padding.
      const text = spanAt(from, Math.ceil((4 * (skipped + part.length)) / 3));
      const fast = (decoders: Decoders): boolean => this.decodeFast(decoders, text, skipped, part);
      const isSound =
        (part.length < LEAST_FAST_BYTES ? undefined : withDecoders(fast)) ?? this.decode(text, skipped, part);
      if (!isSound) throw new PayloadError('base64', 'it has a character that is not base64');
      done += part.length;
    }
  }

  private decode(span: Span, skipped: number, target: Uint8Array): boolean {
    const text = new Uint8Array(encodedLength(skipped + target.length)).fill(ALPHABET[0], lengthOf(span));
    this.text.readInto(text.subarray(0, lengthOf(span)), span.start);
    const bytes = new Uint8Array((3 * text.length) / 4);
    const isSound = decodeGroups(text, bytes);
    target.set(bytes.subarray(skipped, skipped + target.length));
    return isSound;
  }

  private decodeFast(decoders: Decoders, span: Span, skipped: number, target: Uint8Array): boolean {
    const length = lengthOf(span);
    decoders.load(INPUT, this.text, span.start, span.end);
    decoders.bytes.fill(ALPHABET[0], INPUT + length, INPUT + length + 16);
    const isSound = decoders.run.decodeBase64(INPUT, length, OUTPUT) !== 0;
    decoders.unload(OUTPUT + skipped, target);
    return isSound;
  }
}
