import { describeShape } from '../../arrays/element-types';
import type { Structure } from '../structure';
import type { Entry, Item, Layout } from './layout';
import type { Field, Placed, PlacedWrite } from './placed';

export function hasOneShape({ fields }: PlacedWrite, index: number): boolean {
  const text = (field?: Field): string | undefined => field && describeShape(field.type, field.shape);
  const first = text(fields[0]?.[index]);
  return fields.every((list) => list?.[index] === fields[0]?.[index] || text(list?.[index]) === first);
}

/** The items of a WRITE with what was guessed written out. A shape that nothing speaks for stays open. */
export function settledItems(write: PlacedWrite): Item[] {
  const fields = write.fields.at(0);
  if (!fields?.some(({ guess }) => guess)) return [...write.items];
  return fields.map(({ item, type, shape, guess }, index) => {
    const isOpen = !hasOneShape(write, index) || (shape.length === 1 && guess?.confidence === 'low');
    const isImplied = fields.length === 1 ? isOpen : shape.length === 0;
    const { order, components } = item;
    return { name: write.names[index], type, shape: isImplied ? undefined : shape, order, components };
  });
}

export function entryOf(items: readonly Item[]): Entry {
  return items.length === 1 ? items[0] : items;
}

function settledEntry(node: Placed): Entry {
  if (node.kind === 'loop') return { ...node.loop, records: node.children.map(settledEntry) };
  return node.fields.at(0)?.length === 0 ? [] : entryOf(settledItems(node));
}

/** A layout that states all that is known or guessed, so that the file reads the same way from then on. */
export function settledLayout({ access, isLittleEndian, table, offset, nodes }: Structure, stated: Layout): Layout {
  return {
    comment: stated.comment,
    access,
    byteOrder: isLittleEndian ? 'little' : 'big',
    markerBytes: access === 'sequential' ? (table.markerBytes as 4 | 8) : undefined,
    offset: offset || undefined,
    recordBytes: access === 'direct' ? stated.recordBytes : undefined,
    origin: stated.origin,
    spacing: stated.spacing,
    records: nodes.map(settledEntry),
  };
}
