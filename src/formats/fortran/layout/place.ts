import { idList } from '../../../data/growable';
import { REPORT_MASK, type Task } from '../../../data/task';
import type { NumericType } from '../../../data/value-types';
import { countOf, dataViewOf, isInteger, NUMBER_READERS, widthOf } from '../../arrays/element-types';
import { MOST_PARTS, type RecordTable } from '../framing/record-table';
import { isLoop, itemsOf, type Access, type Entry, type Item, type Size } from './layout';
import { bytesOfFields, type Field, type Misfit, type Placed, type PlacedLoop, type PlacedWrite } from './placed';
import { formulaOf, type Formula } from './sizes';

function nodesFor(entries: readonly Entry[], path: readonly number[], loops: PlacedLoop[], from = 0): Placed[] {
  return entries.map((entry, index): Placed => {
    const own = [...path, from + index];
    if (!isLoop(entry)) {
      const lists = { records: idList(), stepStarts: idList(), fields: [], names: [] };
      return { kind: 'write', items: itemsOf(entry), path: own, loops, ...lists, hasMisfit: false };
    }
    const node: PlacedLoop = { kind: 'loop', loop: entry, path: own, children: [], first: -1, end: 0, rounds: 0 };
    node.children.push(...nodesFor(entry.records, own, [...loops, node]));
    return node;
  });
}

/** Goes through a layout as the program went through its WRITEs. In a stream, this is what makes the records. */
export class Placer {
  readonly nodes: Placed[] = [];
  /** The first for each WRITE. */
  readonly misfits: Misfit[] = [];
  /** The number of the next record. */
  next = 0;
  private isStopped = false;
  private readonly integers = new Map<string, { record: number; field: Field }>();
  private readonly formulas = new Map<Size, Formula>();
  /** Goes up with each round of a time loop. */
  private clock = 0;
  private readonly clocks = new Map<PlacedWrite, number>();
  private readonly loopClocks = new Map<PlacedLoop, number>();

  constructor(
    private readonly table: RecordTable,
    private readonly access: Access,
    private readonly isLittleEndian: boolean,
    /** Of the next record in a stream. */
    public position: number,
    private readonly task: Task,
  ) {}

  get isAtEnd(): boolean {
    if (this.access !== 'stream') return this.next >= this.table.count;
    return this.position >= this.table.source.size || this.next >= MOST_PARTS;
  }

  place(entries: readonly Entry[]): void {
    this.isStopped = false;
    const nodes = nodesFor(entries, [], [], this.nodes.length);
    this.nodes.push(...nodes);
    for (const node of nodes) this.run(node, node === nodes.at(-1));
  }

  private run(node: Placed, isLast = false): void {
    if (this.isStopped) return;
    if (node.kind === 'write') return this.write(node, isLast);
    const { repeat } = node.loop;
    const rounds = repeat === '*' ? Infinity : this.valueOf(repeat);
    if (!(rounds >= 0))
      return this.stop({ kind: 'size', record: this.next, item: {}, size: String(repeat), value: rounds });
    const isFirstRun = node.first < 0;
    if (isFirstRun) node.first = this.next;
    for (let round = 0; round < rounds && !this.isStopped && !(repeat === '*' && this.isAtEnd); round++) {
      const before = this.access === 'stream' ? this.position : this.next;
      if (node.loop.as !== 'planes') this.loopClocks.set(node, ++this.clock);
      for (const child of node.children) this.run(child);
      if (isFirstRun) node.rounds++;
      if (before === (this.access === 'stream' ? this.position : this.next)) break;
    }
    node.end = this.next;
  }

  private stop(misfit: Misfit): void {
    this.misfits.push(misfit);
    this.isStopped = true;
  }

  private write(node: PlacedWrite, isLast: boolean): void {
    const { table, next: record, access } = this;
    if ((record & REPORT_MASK) === 0) this.task.report('Reading records', record / Math.max(table.count, record + 1));
    if (this.isAtEnd) {
      const isOpenEnded = node.loops.some(({ loop }) => loop.repeat === '*') && node.records.length > 0;
      return this.stop(isOpenEnded ? { kind: 'part-round', record } : { kind: 'no-record', record, items: node.items });
    }
    const available = access === 'stream' ? table.source.size - this.position : table.lengthOf(record);
    // The record must exist while it is measured, because a size may come from an earlier item in it.
    if (access === 'stream') table.addPart(this.position, available);
    const takesAll = access === 'stream' ? isLast : access === 'sequential' || node.items[0]?.type !== undefined;
    let fields = this.fieldsOf(node, record, available, takesAll);
    const needed = fields ? bytesOfFields(fields) : available;
    if (fields && (needed > available || (needed < available && access === 'sequential'))) {
      this.misfit(node, { kind: 'length', record, fields, available });
      fields = undefined;
    }
    if (access === 'stream') {
      table.dropLast(1);
      table.addPart(this.position, fields ? needed : available);
      this.position += fields ? needed : available;
      // What is left of a stream that ends in the middle of a loop is no array of its own.
      if (!fields && node.records.length > 0) return void (this.next++, (this.isStopped = true));
    }
    const timeLoop = node.loops.findLast(({ loop }) => loop.as !== 'planes');
    const clock = timeLoop ? this.loopClocks.get(timeLoop)! : 0;
    if (this.clocks.get(node) !== clock) node.stepStarts.push(node.records.length);
    this.clocks.set(node, clock);
    node.records.push(this.next++);
    node.fields.push(fields);
  }

  private misfit(node: PlacedWrite, misfit: Misfit): undefined {
    if (!node.hasMisfit) this.misfits.push(misfit);
    node.hasMisfit = true;
  }

  /** Nothing where there is something to guess. */
  private fieldsOf(
    node: PlacedWrite,
    record: number,
    available: number,
    takesAll: boolean,
  ): readonly Field[] | undefined {
    const { items } = node;
    if (items.length === 1 && !items[0].type && !items[0].shape) return undefined;
    const last = node.fields.at(-1);
    const fields: Field[] = [];
    let offset = 0;
    for (const [index, item] of items.entries()) {
      const width = item.type ? widthOf(item.type) : 1;
      const isOpen = !item.shape && items.length === 1 && takesAll && available > width;
      const isDirectCount = this.access === 'direct' && item.name !== undefined && isInteger(item.type ?? 'Bytes');
      if (isOpen && available % width === 0 && !isDirectCount) return undefined;
      const shape =
        isOpen && !isDirectCount
          ? [Math.floor(available / width)]
          : this.shapeOf(node, item, record, (available - offset) / width);
      if (!shape) return undefined;
      if (!item.type) {
        const fits = item.shape!.includes('*') || [1, 2, 4, 8, 16].includes(available / countOf(shape));
        return fits ? undefined : this.misfit(node, { kind: 'no-type', record, item, shape, available });
      }
      const old = last?.[index];
      const isSame =
        old?.offset === offset &&
        old.shape.length === shape.length &&
        old.shape.every((size, axis) => size === shape[axis]);
      const field = isSame ? old : { item, type: item.type, shape, offset, bytes: width * countOf(shape) };
      if (item.name && shape.length === 0 && isInteger(item.type))
        this.integers.set(item.name.toLowerCase(), { record, field });
      fields.push(field);
      offset += field.bytes;
    }
    // A million like records share one list.
    return last?.every((field, index) => field === fields[index]) ? last : fields;
  }

  private shapeOf(node: PlacedWrite, item: Item, record: number, room: number): number[] | undefined {
    const sizes = item.shape ?? [];
    const shape = sizes.map((size) => (size === '*' ? 1 : this.valueOf(size)));
    const bad = shape.findIndex((size) => !(size >= 0 && Number.isSafeInteger(size)));
    if (bad >= 0) return this.misfit(node, { kind: 'size', record, item, size: String(sizes[bad]), value: shape[bad] });
    if (sizes.includes('*'))
      shape[sizes.indexOf('*')] = Math.max(Number(room > 0), Math.floor(room / (countOf(shape) || 1)));
    return shape;
  }

  private valueOf(size: Size): number {
    if (typeof size === 'number') return size;
    if (!this.formulas.has(size)) this.formulas.set(size, formulaOf(size));
    return this.formulas.get(size)!.value((name) => {
      const { record = 0, field } = this.integers.get(name) ?? {};
      if (!field || field.offset + field.bytes > this.table.heldBy(record)) return NaN;
      const bytes = new Uint8Array(field.bytes);
      this.table.readInto(bytes, record, field.offset);
      return NUMBER_READERS[field.type as NumericType](dataViewOf(bytes), 0, this.isLittleEndian);
    });
  }
}
