// A layout laid over a file's records.
import type { IdList } from '../../../data/growable';
import type { ElementType } from '../../arrays/element-types';
import type { Guess } from '../../arrays/variable';
import type { Item, Loop } from './layout';

/** An item with its type and shape known. */
export interface Field {
  /** What the layout says of it. */
  readonly item: Item;
  readonly type: ElementType;
  readonly shape: readonly number[];
  /** Within its record. */
  readonly offset: number;
  readonly bytes: number;
  readonly guess?: Guess;
}

/** One WRITE, and each record that it wrote. */
export interface PlacedWrite {
  readonly kind: 'write';
  readonly items: readonly Item[];
  /** The indices that lead to its entry in the layout. */
  readonly path: readonly number[];
  readonly loops: readonly PlacedLoop[];
  readonly records: IdList;
  /** Where in `records` each time step begins. A step has several if they are stacked as planes. */
  readonly stepStarts: IdList;
  /** For each of `records`. Absent until guessed, where the layout leaves something open or does not fit. */
  readonly fields: (readonly Field[] | undefined)[];
  /** One for each field, and unique in the file. */
  names: readonly string[];
  hasMisfit: boolean;
}

export interface PlacedLoop {
  readonly kind: 'loop';
  loop: Loop;
  readonly path: readonly number[];
  readonly children: Placed[];
  /** The records that it covers in all. */
  first: number;
  end: number;
  /** How many rounds it made the first time that it ran. */
  rounds: number;
}

export type Placed = PlacedWrite | PlacedLoop;

/** A way in which the layout and the bytes disagree. */
export type Misfit = { readonly record: number } & (
  | { readonly kind: 'length'; readonly fields: readonly Field[]; readonly available: number }
  | { readonly kind: 'no-type'; readonly item: Item; readonly shape: readonly number[]; readonly available: number }
  | { readonly kind: 'size'; readonly item: Item; readonly size: string; readonly value: number }
  | { readonly kind: 'no-record'; readonly items: readonly Item[] }
  | { readonly kind: 'left-over'; readonly fields: readonly Field[]; readonly bytes: number }
  | { readonly kind: 'part-round' }
);

export function writesOf(nodes: readonly Placed[]): PlacedWrite[] {
  return nodes.flatMap((node) => (node.kind === 'write' ? [node] : writesOf(node.children)));
}

export function isStacked({ loops }: PlacedWrite): boolean {
  return loops.some(({ loop }) => loop.as === 'planes');
}

export function bytesOfFields(fields: readonly Field[]): number {
  return fields.reduce((total, { bytes }) => total + bytes, 0);
}
