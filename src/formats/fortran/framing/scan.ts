import { REPORT_MASK, type Task } from '../../../data/task';
import { chunksOf, readBytes, spanAt, type Span } from '../../../platform/byte-source';
import { isPlainText } from '../guess/plain-text';
import { guessType } from '../guess/type-guess';
import { MOST_EMPTY_RECORDS, type Markers } from './markers';
import { MOST_PARTS, RecordTable } from './record-table';

/** A place where the chain of markers breaks. */
export type Damage = { readonly record: number; readonly span: Span } & (
  | { readonly kind: 'opening' | 'closing'; readonly found: number; readonly expected: number }
  /** Neither marker fits the bytes that lie before the next sound record. */
  | { readonly kind: 'length'; readonly found: number; readonly held: number }
  | { readonly kind: 'cut'; readonly declared?: number; readonly held: number; readonly isContinued: boolean }
  | { readonly kind: 'trailing' | 'zeros' | 'too-many' }
);

export interface Scan {
  readonly table: RecordTable;
  readonly damage: readonly Damage[];
}

/** The longest subrecord that gfortran and ifort write. */
export const LONGEST_PART = 2_147_483_639;
/** Each search may read the rest of the file. */
const MOST_FAILED_SEARCHES = 4;

class Scanner implements Scan {
  readonly table: RecordTable;
  readonly damage: Damage[] = [];
  private readonly width: number;
  private failedSearches = 0;
  /** How many of the latest records are empty. */
  private empty = 0;

  constructor(
    private readonly markers: Markers,
    private readonly task: Task,
  ) {
    this.width = markers.width;
    this.table = new RecordTable(markers.source, markers.width);
  }

  run(start: number): void {
    const { markers, table, width } = this;
    for (let at = start; at < markers.size;) {
      if ((table.parts & REPORT_MASK) === 0) this.task.report('Finding records', at / markers.size);
      if (table.parts >= MOST_PARTS) return this.stop('too-many', at);
      const opening = markers.at(at);
      const end = markers.endOf(at);
      if (end === undefined) {
        at = this.recover(at, opening);
        this.empty = 0;
        continue;
      }
      this.empty = opening === 0 && !table.isInsideRecord ? this.empty + 1 : 0;
      table.addPart(at + width, Math.abs(opening), opening >= 0);
      at = end;
      if (this.empty === MOST_EMPTY_RECORDS && this.isZeroFrom(at)) {
        table.dropLast(this.empty);
        return this.stop('zeros', at - 2 * width * this.empty);
      }
    }
    if (table.isInsideRecord) this.cut(markers.size, undefined);
  }

  private isZeroFrom(start: number): boolean {
    for (const chunk of chunksOf(this.markers.source, start)) if (chunk.some((byte) => byte !== 0)) return false;
    return true;
  }

  private stop(kind: 'trailing' | 'zeros' | 'too-many', start: number): void {
    this.table.endRecord();
    this.damage.push({ kind, record: this.table.count, span: { start, end: this.markers.size } });
  }

  /** Tries the causes from the smallest up, and returns where to go on. */
  private recover(at: number, opening: number): number {
    const { markers, table, width } = this;
    const closing = at + width + Math.abs(opening);
    const isInside = closing + width <= markers.size;
    if (opening !== 0 && isInside && markers.isBoundary(closing + width)) return this.wrongClosing(at, opening);
    if (this.failedSearches < MOST_FAILED_SEARCHES) {
      // A marker that was zeroed, before values that are zero, reads as some empty records.
      for (const back of this.empty > 0 ? [0, this.empty] : [0]) {
        const found = markers.findClosing(at - 2 * width * back, markers.size, this.task);
        if (found === undefined) continue;
        if (back > 0) table.dropLast(back);
        return this.wrongOpening(at - 2 * width * back, found);
      }
      this.failedSearches++;
    }
    if (isInside && this.wasSeen(opening)) {
      const next = markers.at(closing + width);
      if (this.wasSeen(next)) return this.wrongClosing(at, opening);
    }
    const tail = markers.soundTail(at + 2 * width - 1);
    if (tail < markers.size) {
      const held = tail - at - 2 * width;
      this.damage.push({ kind: 'length', record: table.count, span: spanAt(at, width), found: opening, held });
      table.addPart(at + width, held);
      return tail;
    }
    if (!this.opensRecord(at, opening)) this.stop('trailing', at);
    else if (isInside) return this.wrongClosing(at, opening);
    else this.cut(at, Number.isNaN(opening) ? undefined : opening);
    return markers.size;
  }

  private wrongClosing(at: number, opening: number): number {
    const { table, width } = this;
    const length = Math.abs(opening);
    const span = spanAt(at + width + length, width);
    const expected = table.isInsideRecord ? -length : length;
    this.damage.push({ kind: 'closing', record: table.count, span, found: this.markers.at(span.start), expected });
    table.addPart(at + width, length, opening >= 0);
    return span.end;
  }

  private wrongOpening(at: number, closing: number): number {
    const { markers, table, width } = this;
    const length = closing - at - width;
    const nextEnd = markers.endOf(closing + width);
    const isContinued = nextEnd !== undefined && markers.at(nextEnd - width) < 0;
    const [found, expected] = [markers.at(at), isContinued ? -length : length];
    this.damage.push({ kind: 'opening', record: table.count, span: spanAt(at, width), found, expected });
    table.addPart(at + width, length, !isContinued);
    return closing + width;
  }

  private cut(at: number, opening: number | undefined): void {
    const { markers, table, width } = this;
    const record = table.count;
    const declared = opening === undefined ? undefined : Math.abs(opening);
    const held = declared === undefined ? 0 : Math.min(declared, markers.size - at - width);
    const isContinued = opening === undefined ? table.isInsideRecord : opening < 0;
    const span = { start: Math.min(at, markers.size - 1), end: Math.min(at + width, markers.size) };
    this.damage.push({ kind: 'cut', record, span, declared, held, isContinued });
    if (declared !== undefined) table.addPart(at + width, held);
    table.endRecord();
    table.missing = (declared ?? 0) - held;
  }

  private wasSeen(length: number): boolean {
    const { table } = this;
    for (let record = Math.max(0, table.count - 1000); record < table.count; record++) {
      if (length !== 0 && table.lengthOf(record) === length) return true;
    }
    return false;
  }

  /** Whether the last bytes are the start of a record, and not something else that was appended. */
  private opensRecord(at: number, opening: number): boolean {
    const { source, format, size } = this.markers;
    if (this.table.isInsideRecord || this.table.count === 0 || this.wasSeen(opening)) return true;
    const rest = readBytes(source, at, at + 4096);
    if (Number.isNaN(opening)) return rest.some((byte) => byte !== 10 && byte !== 13 && byte !== 26);
    if (opening === 0 || isPlainText(rest)) return false;
    if (opening === -LONGEST_PART || Math.abs(opening) < Math.max(1 << 24, 4 * size)) return true;
    const { type } = guessType([rest.subarray(this.width)], Math.abs(opening), [format.isLittleEndian])[0];
    return opening > 0 && opening < 2 ** 40 && rest.length >= 64 && type !== 'Bytes';
  }
}

/** Follows the markers from `start` to the end of the file, and carries on after damage. */
export function scanRecords(markers: Markers, start: number, task: Task): Scan {
  const scanner = new Scanner(markers, task);
  scanner.run(start);
  return scanner;
}
