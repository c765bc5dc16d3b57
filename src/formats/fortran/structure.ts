import type { Task } from '../../data/task';
import { sliceSource, type ByteSource } from '../../platform/byte-source';
import { WORD_FORMATS } from '../bytes/byte-order';
import { detectMarkers } from './framing/detect';
import { Markers } from './framing/markers';
import { MOST_PARTS, RecordTable } from './framing/record-table';
import { scanRecords, type Damage } from './framing/scan';
import { groupRecords } from './guess/grouping';
import { Guesser } from './guess/guesser';
import type { Hints } from './guess/hints';
import { findStreamHeader } from './guess/stream-start';
import { guessType, sampleBytes } from './guess/type-guess';
import { identifierNamer, isLoop, itemsOf, type Access, type Entry, type Layout } from './layout/layout';
import { Placer } from './layout/place';
import { writesOf, type Misfit, type Placed, type PlacedWrite } from './layout/placed';

/** How a file is cut into records. */
export interface Framing {
  readonly access: Access;
  readonly isLittleEndian: boolean;
  readonly offset: number;
  readonly table: RecordTable;
  readonly damage: readonly Damage[];
  /** A stream's own first record. */
  readonly header?: Entry;
  /** What the layout says of the markers is not so, and was set aside. */
  readonly contradiction?: 'no-markers' | 'other-markers' | 'offset';
}

/** All that is known or guessed about a file. */
export interface Structure extends Framing {
  /** The layout's entries, then those made up for the remaining records. */
  readonly entries: readonly Entry[];
  readonly nodes: readonly Placed[];
  readonly writes: readonly PlacedWrite[];
  readonly misfits: readonly Misfit[];
  /** Records from this one on were not looked into. */
  readonly described: number;
}

function lastType(entries: readonly Entry[] = []): string | undefined {
  const last = entries.at(-1);
  return last && (isLoop(last) ? lastType(last.records) : itemsOf(last).at(-1)?.type);
}

function unmarked(source: ByteSource, layout: Layout, offset: number): Framing {
  const { byteOrder, recordBytes, records } = layout;
  const orders = byteOrder ? [byteOrder === 'little'] : [true, false];
  const body = sliceSource(source, offset, source.size);
  const header = recordBytes ? undefined : findStreamHeader(body, orders);
  const [ranked, stated] = [guessType(sampleBytes(body), 0, orders), lastType(records)];
  // A header of unknown length may put doubles four bytes out of step.
  const shifted = guessType(sampleBytes(sliceSource(body, 4, body.size)), 0, orders);
  const candidates = [...ranked, ...shifted].sort((a, b) => a.cost - b.cost);
  const { isLittleEndian } = header ?? candidates.find(({ type }) => type === stated) ?? candidates[0];
  const table = new RecordTable(source, 0);
  if (!recordBytes) return { access: 'stream', isLittleEndian, offset, table, damage: [], header: header?.entry };
  const count = Math.min(MOST_PARTS, Math.floor(body.size / recordBytes));
  for (let record = 0; record < count; record++) table.addPart(offset + record * recordBytes, recordBytes);
  const span = { start: offset + count * recordBytes, end: source.size };
  const damage: Damage[] = [];
  if (count === MOST_PARTS) damage.push({ kind: 'too-many', record: count, span });
  else if (span.start < span.end) {
    const held = span.end - span.start;
    damage.push({ kind: 'cut', record: count, span, declared: recordBytes, held, isContinued: false });
    table.addPart(span.start, held);
    table.missing = recordBytes - held;
  }
  return { access: 'direct', isLittleEndian, offset, table, damage };
}

export function frame(source: ByteSource, layout: Layout, task: Task): Framing {
  const { access, byteOrder, markerBytes, recordBytes, offset = 0 } = layout;
  if (offset > 0 && offset >= source.size)
    return { ...frame(source, { ...layout, offset: 0 }, task), contradiction: 'offset' };
  if (access === 'stream' || recordBytes) return unmarked(source, layout, offset);
  const stated = WORD_FORMATS.filter(
    ({ wordBytes, isLittleEndian }) =>
      wordBytes === (markerBytes ?? wordBytes) && (!byteOrder || isLittleEndian === (byteOrder === 'little')),
  );
  const agreed = detectMarkers(source, offset, stated, task);
  const markers: Markers | undefined =
    agreed ?? (stated.length < WORD_FORMATS.length ? detectMarkers(source, offset, WORD_FORMATS, task) : undefined);
  if (!markers)
    return { ...unmarked(source, layout, offset), contradiction: access || markerBytes ? 'no-markers' : undefined };
  const { table, damage } = scanRecords(markers, offset, task);
  const contradiction = agreed ? undefined : 'other-markers';
  return { access: 'sequential', isLittleEndian: markers.format.isLittleEndian, offset, table, damage, contradiction };
}

function nameFields(writes: readonly PlacedWrite[]): void {
  const unique = identifierNamer();
  for (const write of writes) {
    const fields = write.fields[0] ?? [];
    write.names = fields.map(({ item, guess }, index) => {
      const suffix = fields.length > 1 && (!item.name || guess) ? `_${index + 1}` : '';
      return unique((item.name ?? `record${write.records.items[0] + 1}`) + suffix);
    });
  }
}

/** A run of like records is the planes of one array where earlier integers give their number as its last size. */
function stackIfPlanes(node: Placed, hints: Hints): Entry | undefined {
  if (node.kind !== 'loop') return undefined;
  const writes = writesOf(node.children);
  const isPlane = ({ fields: [first] }: PlacedWrite): boolean =>
    first?.length === 1 && first[0].shape.length > 0 && hints.has([...first[0].shape, node.rounds]);
  if (writes.length !== node.children.length || !writes.every(isPlane)) return undefined;
  for (const write of writes) write.stepStarts.length = 1;
  return (node.loop = { ...node.loop, as: 'planes' });
}

/** Lays the layout over the records, and guesses the rest. */
export function structureOf(framing: Framing, layout: Layout, task: Task): Structure {
  const { access, table, isLittleEndian, offset, header } = framing;
  const stated = layout.records ?? [];
  const placer = new Placer(table, access, isLittleEndian, offset, task);
  placer.place(stated);
  const misfits = [...placer.misfits];
  let added: Entry[] = [];
  if (access !== 'stream') added = groupRecords(table, placer.next, isLittleEndian);
  else if (!placer.isAtEnd) {
    added = header && stated.length === 0 ? [header, {}] : [{}];
    const fields = writesOf(placer.nodes).at(-1)?.fields.at(-1);
    const bytes = table.source.size - placer.position;
    if (fields && misfits.length === 0) misfits.push({ kind: 'left-over', record: placer.next - 1, fields, bytes });
  }
  placer.place(added);
  const writes = writesOf(placer.nodes).filter(({ records }) => records.length > 0);
  const guesser = new Guesser(table, isLittleEndian, task);
  for (const write of writes) guesser.complete(write);
  const guessed = placer.nodes.slice(stated.length).map((node, i) => stackIfPlanes(node, guesser.hints) ?? added[i]);
  nameFields(writes);
  return { ...framing, entries: [...stated, ...guessed], nodes: placer.nodes, writes, misfits, described: placer.next };
}
