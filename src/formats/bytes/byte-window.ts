import type { ByteSource } from '../../platform/byte-source';

const WINDOW_BYTES = 1 << 15;

/** Serves many small reads that lie close together from one large read. */
export class ByteWindow implements ByteSource {
  readonly size: number;
  private readonly bytes = new Uint8Array(WINDOW_BYTES);
  readonly view = new DataView(this.bytes.buffer);
  private start = 0;
  private end = 0;

  constructor(private readonly source: ByteSource) {
    this.size = source.size;
  }

  /** Brings a short range into `view`, and returns where it starts there. */
  reach(position: number, length: number): number {
    if (position < this.start || position + length > this.end) {
      // A reader that walks backwards needs what lies before.
      const start = position < this.start ? Math.max(0, position + length - WINDOW_BYTES / 2) : position;
      const end = Math.min(this.size, start + WINDOW_BYTES);
      this.end = 0;
      this.source.readInto(this.bytes.subarray(0, end - start), start);
      [this.start, this.end] = [start, end];
    }
    return position - this.start;
  }

  readInto(target: Uint8Array, position: number, isUnchecked?: boolean): void {
    // Unchecked reads are scattered, and would each fill the window in vain.
    if (isUnchecked || target.length > WINDOW_BYTES / 32) return this.source.readInto(target, position, isUnchecked);
    const at = this.reach(position, target.length);
    target.set(this.bytes.subarray(at, at + target.length));
  }
}
