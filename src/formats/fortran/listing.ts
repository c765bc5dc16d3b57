import { formatCount, plural } from '../../data/wording';
import type { Span } from '../../platform/byte-source';
import { describeShape } from '../arrays/element-types';
import { storedArray } from '../arrays/stored-values';
import type { Fold, OutlineNode } from '../document';
import type { StoredArray } from '../stored-array';
import { writesOf, type Field, type Placed, type PlacedWrite } from './layout/placed';
import { previewOf } from './preview';
import type { Structure } from './structure';
import { slabOf } from './variables';

/** A loop lists this many of its records, or the fewer once the list is long. One line stands for the rest. */
const [MOST_IN_A_LOOP, FEWEST_IN_A_LOOP, LONG_LIST] = [200, 4, 2000];

export function recordRange(first: number, end: number): string {
  return end - first === 1 ? `record ${formatCount(end)}` : `records ${formatCount(first + 1)} to ${formatCount(end)}`;
}

/** A file's records as lines of the header view, with their outline and the arrays that hovers describe. */
export class Listing {
  readonly folds: Fold[] = [];
  readonly outline: OutlineNode[] = [];
  readonly arrays: StoredArray[] = [];
  private readonly numberWidth: number;
  private readonly byteWidth: number;
  private readonly nameWidth: number;

  constructor(
    private readonly structure: Structure,
    headings: readonly string[],
  ) {
    const { table, offset, nodes, described, writes } = structure;
    this.numberWidth = Math.max(6, formatCount(table.count).length);
    this.byteWidth = Math.max(7, formatCount(table.source.size).length);
    this.nameWidth = writes.reduce((widest, { names }) => Math.max(widest, ...names.map(({ length }) => length)), 4);
    for (const line of [...headings, this.row('record', 'at byte', 'bytes', 'name', 'holds')]) this.note(0, 0, line);
    if (offset > 0) this.note(0, offset, `⋯ ${plural(offset, 'byte')} skipped ⋯`);
    for (const node of nodes) this.listNode(node);
    this.listRest(described, table.count, 'not looked into');
    const end = this.folds[this.folds.length - 1].span.end;
    if (end < table.source.size)
      this.note(end, table.source.size, `⋯ ${plural(table.source.size - end, 'more byte')} ⋯`);
  }

  private row(number: string, at: string, bytes: string, name: string, rest: string): string {
    const counts = [number.padStart(this.numberWidth), at.padStart(this.byteWidth), bytes.padStart(this.byteWidth)];
    return [...counts, name.padEnd(this.nameWidth), rest].join('  ');
  }

  private note(start: number, end: number, line: string): void {
    this.folds.push({ span: { start, end }, line });
  }

  private spanOf(first: number, end: number): Span {
    const { table } = this.structure;
    return { start: table.spanOf(first).start, end: table.spanOf(end - 1).end };
  }

  private listRest(first: number, end: number, remark: string): void {
    if (first < end)
      this.folds.push({ span: this.spanOf(first, end), line: `⋯ ${recordRange(first, end)}, ${remark} ⋯` });
  }

  private listNode(node: Placed): void {
    if (node.kind === 'write') return void (node.records.length > 0 && this.outline.push(...this.listRecord(node, 0)));
    if (node.first < 0 || node.end <= node.first) return;
    const limit = Math.min(node.end, node.first + (this.folds.length < LONG_LIST ? MOST_IN_A_LOOP : FEWEST_IN_A_LOOP));
    const listed = writesOf(node.children).flatMap((write) => {
      const records = Array.from(write.records.items.subarray(0, Math.min(write.records.length, MOST_IN_A_LOOP)));
      return records.flatMap((record, index) => (record < limit ? [{ write, index, record }] : []));
    });
    listed.sort((a, b) => a.record - b.record);
    const children = listed.flatMap(({ write, index }) => this.listRecord(write, index));
    this.listRest(node.first + listed.length, node.end, 'in the same pattern');
    const span = this.spanOf(node.first, node.end);
    const detail = plural(node.rounds, node.loop.as === 'planes' ? 'plane' : 'step');
    const heading = children.at(0)?.heading ?? span;
    this.outline.push({ kind: 'section', name: recordRange(node.first, node.end), detail, span, heading, children });
  }

  /** One line for each item. */
  private listRecord(write: PlacedWrite, index: number): OutlineNode[] {
    const { table } = this.structure;
    const [record, fields] = [write.records.items[index], write.fields[index]!];
    const whole = table.spanOf(record);
    const lead = [formatCount(record + 1), formatCount(whole.start), formatCount(table.lengthOf(record))] as const;
    if (fields.length === 0) this.folds.push({ span: whole, line: this.row(...lead, '', 'empty') });
    return fields.map((field, position): OutlineNode => {
      const start = position === 0 ? whole.start : table.positionOf(record, field.offset);
      const next = fields.at(position + 1);
      const span = { start, end: next ? table.positionOf(record, next.offset) : whole.end };
      const name = write.names[position] ?? `record${record + 1}_${position + 1}`;
      const array = this.arrayOf(name, record, field, span);
      const detail = describeShape(field.type, field.shape);
      const preview = previewOf(
        field,
        table.contentOf(record, field.offset, field.bytes),
        this.structure.isLittleEndian,
      );
      const doubt = field.guess ? `  (guess, ${field.guess.confidence} confidence)` : '';
      const text = detail + (preview === undefined ? '' : ` = ${preview}`) + doubt;
      this.arrays.push(array);
      this.folds.push({
        span,
        array,
        line: position === 0 ? this.row(...lead, name, text) : this.row('', '', '', name, text),
      });
      return { kind: 'array', name, detail, span, heading: span, children: [] };
    });
  }

  private arrayOf(name: string, record: number, field: Field, declaration: Span): StoredArray {
    const { table } = this.structure;
    const { shape, payload } = slabOf(this.structure, [record], field);
    const parts = table.partsOf(record) > 1 ? `, in ${plural(table.partsOf(record), 'subrecord')}` : '';
    const place = `${formatCount(record + 1)} at byte ${formatCount(table.spanOf(record).start)}`;
    const facts: [string, string][] = [['Record', `${place}, ${plural(table.lengthOf(record), 'byte')}${parts}`]];
    if (field.guess) {
      const { confidence, reason, runnersUp } = field.guess;
      facts.push(['Guess', `${confidence} confidence: ${reason}`]);
      if (runnersUp.length > 0)
        facts.push(['Runners-up', runnersUp.map((one) => describeShape(one.type, one.shape)).join(', ')]);
    }
    const array = storedArray(name, { type: field.type, shape }, { payload, declaration, facts });
    return { ...array, shape: describeShape(field.type, field.shape) };
  }
}
