import { CHUNK_BYTES, readBytes, type ByteSource } from '../../platform/byte-source';
import { skipOthers } from '../fast/skip';
import { fromByteText, readByteText } from './text';

const WINDOW_BYTES = 1 << 14;

/** Looks at a source as text, one character for each byte, holding only the part in use. */
export class TextWindow {
  private text = '';
  private start = 0;

  constructor(readonly source: ByteSource) {}

  /** Up to `length` characters from `position` on. */
  slice(position: number, length: number): string {
    const end = Math.min(this.source.size, position + length);
    if (position < this.start || end > this.start + this.text.length) {
      this.start = position;
      this.text = readByteText(this.source, position, position + Math.max(length, WINDOW_BYTES));
    }
    return this.text.slice(position - this.start, end - this.start);
  }

  /** The position of the next `pattern` from `from` on, or -1. */
  indexOf(pattern: string, from: number): number {
    const near = this.slice(from, 1024).indexOf(pattern);
    if (near >= 0) return from + near;
    const wanted = fromByteText(pattern);
    for (
      let at = from, step = WINDOW_BYTES;
      at < this.source.size;
      at += step, step = Math.min(CHUNK_BYTES, 4 * step)
    ) {
      if (step > WINDOW_BYTES) at = skipOthers(this.source, at, wanted[0]);
      const bytes = readBytes(this.source, at, at + step + wanted.length - 1);
      for (let index = bytes.indexOf(wanted[0]); index >= 0; index = bytes.indexOf(wanted[0], index + 1)) {
        if (wanted.every((byte, i) => bytes[index + i] === byte)) return at + index;
      }
    }
    return -1;
  }
}
