import type { Task } from '../../../data/task';
import { CHUNK_BYTES, readBytes, type ByteSource } from '../../../platform/byte-source';
import { NUMBER_READERS, type NumberReader } from '../../arrays/element-types';
import type { WordFormat } from '../../bytes/byte-order';
import { ByteWindow } from '../../bytes/byte-window';

/** More empty records in a row than this are taken for a stretch of zeros. */
export const MOST_EMPTY_RECORDS = 64;

/** Reads a file's record markers in one form. A marker's sign tells of subrecords, and its size is a length. */
export class Markers {
  readonly width: number;
  readonly size: number;
  private readonly window: ByteWindow;
  private readonly read: NumberReader;

  constructor(
    readonly source: ByteSource,
    readonly format: WordFormat,
  ) {
    this.width = format.wordBytes;
    this.size = source.size;
    this.window = new ByteWindow(source);
    this.read = NUMBER_READERS[format.wordBytes === 4 ? 'Int32' : 'Int64'];
  }

  /** NaN outside the file. */
  at(position: number): number {
    if (!(position >= 0 && position + this.width <= this.size)) return NaN;
    return this.read(this.window.view, this.window.reach(position, this.width), this.format.isLittleEndian);
  }

  /** Where the record that starts here ends, if its two markers agree. */
  endOf(start: number): number | undefined {
    const length = Math.abs(this.at(start));
    const closing = start + this.width + length;
    return Math.abs(this.at(closing)) === length ? closing + this.width : undefined;
  }

  /** Whether the file ends here, or goes on with a sound record. Empty ones prove nothing: any zeros pass for them. */
  isBoundary(position: number): boolean {
    for (let at = position, empty = 0; empty < 8; empty++) {
      if (at === this.size) return true;
      const end = this.endOf(at);
      if (end === undefined || end > at + 2 * this.width) return end !== undefined;
      at = end;
    }
    return false;
  }

  /** Seeks the closing marker of a record whose opening one is lost: a word that gives its own distance from it. */
  findClosing(start: number, limit: number, task: Task): number | undefined {
    const content = start + this.width;
    const lowest = this.format.isLittleEndian ? 0 : this.width - 1;
    const end = Math.min(limit, this.size - this.width + 1);
    for (let from = content, step = 4096; from < end; from += step, step = Math.min(CHUNK_BYTES, 4 * step)) {
      task.report('Looking past the damage', from / this.size);
      const bytes = readBytes(this.source, from + lowest, Math.min(end, from + step) + lowest);
      const before = (from - content) % 256;
      for (let i = 0; i < bytes.length; i++) {
        if (bytes[i] !== ((before + i) & 255) && bytes[i] !== (-(before + i) & 255)) continue;
        const at = from + i;
        if (Math.abs(this.at(at)) === at - content && this.isBoundary(at + this.width)) return at;
      }
    }
    return undefined;
  }

  /** The earliest position after `limit` from which sound records run to the end of the file. */
  soundTail(limit: number): number {
    let tail = this.size;
    for (let at = tail, empty = 0; empty < MOST_EMPTY_RECORDS;) {
      const length = Math.abs(this.at(at - this.width));
      at -= length + 2 * this.width;
      if (!(at > limit) || Math.abs(this.at(at)) !== length) break;
      empty = length === 0 ? empty + 1 : 0;
      if (length > 0) tail = at;
    }
    return tail;
  }
}
