import { decodeLatin1 } from '#bytes';
import { readBytes, type ByteSource, type Span } from '../../platform/byte-source';

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const ENCODER = new TextEncoder();
/** Bytes 80 to 9F. Some versions of Node decode this code page as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

/** One character for each byte, so that an index in the text is an offset in the file. */
export function toByteText(bytes: Uint8Array): string {
  return decodeLatin1(bytes);
}

export function fromByteText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function readByteText(source: ByteSource, start: number, end: number): string {
  return toByteText(readBytes(source, start, end));
}

export function encodeText(text: string): Uint8Array {
  return ENCODER.encode(text);
}

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-8, or else the Western code page that older programs write. */
export function decodeText(bytes: Uint8Array): string {
  return (
    decodeUtf8(bytes) ?? toByteText(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 128])
  );
}

export function decodeByteText(text: string): string {
  return /[\x80-\xff]/.test(text) ? decodeText(fromByteText(text)) : text;
}

/** The position of the first byte from `start` on that is not white space, or else `end`. */
export function skipSpace(source: ByteSource, start: number, end = source.size): number {
  for (let at = start, step = 256; at < Math.min(end, source.size); at += step, step = Math.min(1 << 20, 4 * step)) {
    const index = readBytes(source, at, Math.min(end, at + step)).findIndex((byte) => !isSpace(byte));
    if (index >= 0) return at + index;
  }
  return end;
}

export function trimSpan(source: ByteSource, span: Span): Span {
  const start = skipSpace(source, span.start, span.end);
  for (let end = Math.min(span.end, source.size); end > start; end -= 256) {
    const from = Math.max(start, end - 256);
    const index = readBytes(source, from, end).findLastIndex((byte) => !isSpace(byte));
    if (index >= 0) return { start, end: from + index + 1 };
  }
  return { start, end: start };
}

/** The line end that a file's first line uses. */
export function lineEndOf(source: ByteSource): string {
  return /\r\n|\n|\r/.exec(readByteText(source, 0, 4096))?.[0] ?? '\n';
}
