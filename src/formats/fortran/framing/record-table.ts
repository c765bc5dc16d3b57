import { Growable, idList } from '../../../data/growable';
import { indexAtOrBelow, sliceSource, type ByteSource, type Span } from '../../../platform/byte-source';
import { ByteWindow } from '../../bytes/byte-window';

/** The table takes 20 bytes for each, so this many keep it within the memory of a worker. */
export const MOST_PARTS = 1 << 24;

/** Where each record lies. A record has one part for each subrecord. Records count from 0 here, and from 1 in text. */
export class RecordTable {
  private readonly partStarts = new Growable(new Float64Array(64));
  /** How many bytes of content come before each part, and after the last. */
  private readonly partOffsets = new Growable(new Float64Array(64));
  private readonly firstParts = idList(0);
  private readonly window: ByteWindow;
  /** How many bytes the last record lacks because the file ends. */
  missing = 0;

  constructor(
    readonly source: ByteSource,
    readonly markerBytes: number,
  ) {
    this.window = new ByteWindow(source);
    this.partOffsets.push(0);
  }

  get count(): number {
    return this.firstParts.length - 1;
  }

  get parts(): number {
    return this.partStarts.length;
  }

  /** Whether the last part said that another follows. */
  get isInsideRecord(): boolean {
    return this.firstParts.items[this.count] < this.parts;
  }

  addPart(start: number, length: number, isLast = true): void {
    this.partOffsets.push(this.partOffsets.items[this.parts] + length);
    this.partStarts.push(start);
    if (isLast) this.endRecord();
  }

  endRecord(): void {
    if (this.isInsideRecord) this.firstParts.push(this.parts);
  }

  dropLast(records: number): void {
    this.firstParts.length -= records;
    this.partStarts.length = this.firstParts.items[this.count];
    this.partOffsets.length = this.parts + 1;
  }

  partsOf(record: number): number {
    return this.firstParts.items[record + 1] - this.firstParts.items[record];
  }

  /** The length that the record should have. */
  lengthOf(record: number): number {
    return this.heldBy(record) + (record === this.count - 1 ? this.missing : 0);
  }

  heldBy(record: number): number {
    const [parts, offsets] = [this.firstParts.items, this.partOffsets.items];
    return offsets[parts[record + 1]] - offsets[parts[record]];
  }

  /** With its markers. */
  spanOf(record: number): Span {
    const last = this.firstParts.items[record + 1] - 1;
    const end = this.partStarts.items[last] + this.partOffsets.items[last + 1] - this.partOffsets.items[last];
    return {
      start: this.partStarts.items[this.firstParts.items[record]] - this.markerBytes,
      end: Math.min(this.source.size, end + this.markerBytes),
    };
  }

  /** Where a byte of a record's content lies in the file. */
  positionOf(record: number, offset: number): number {
    const held = Math.min(offset, this.heldBy(record));
    const part = this.partAt(record, held);
    return this.partStarts.items[part] + held - this.offsetOf(record, part);
  }

  readInto(target: Uint8Array, record: number, offset: number, isUnchecked?: boolean): void {
    for (let part = this.partAt(record, offset), done = 0; done < target.length; part++) {
      const from = offset + done - this.offsetOf(record, part);
      const length = Math.min(target.length - done, this.offsetOf(record, part + 1) - offset - done);
      this.window.readInto(target.subarray(done, done + length), this.partStarts.items[part] + from, isUnchecked);
      done += length;
    }
  }

  /** As much of a range of a record's content as the file holds, with subrecords joined. */
  contentOf(record: number, offset = 0, bytes = Infinity): ByteSource {
    const whole: ByteSource = {
      size: this.heldBy(record),
      readInto: (target, position, isUnchecked) => this.readInto(target, record, position, isUnchecked),
    };
    return sliceSource(whole, offset, offset + bytes);
  }

  private offsetOf(record: number, part: number): number {
    return this.partOffsets.items[part] - this.partOffsets.items[this.firstParts.items[record]];
  }

  private partAt(record: number, offset: number): number {
    const [first, parts] = [this.firstParts.items[record], this.partsOf(record)];
    if (parts === 1) return first;
    const offsets = this.partOffsets.items.subarray(first, first + parts);
    return first + indexAtOrBelow(offsets, offsets[0] + offset);
  }
}
