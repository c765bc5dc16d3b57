// The types of schemas/layouts.schema.json, which says what each property means.
import { uniqueNamer } from '../../../data/unique-names';
import type { ElementType } from '../../arrays/element-types';
import type { Order } from '../../arrays/variable';

export const LAYOUT_FILE_NAME = 'vtk-lens.layouts.json';

/** A number, an expression, or `*`. */
export type Size = number | string;

export interface Item {
  readonly name?: string;
  readonly type?: ElementType;
  readonly shape?: readonly Size[];
  readonly order?: Order;
  readonly components?: 'first' | 'last' | 'none';
}

export interface Loop {
  readonly repeat: Size;
  readonly as?: 'time' | 'planes';
  readonly records: readonly Entry[];
}

export type Entry = Item | readonly Item[] | Loop;

export type Access = 'sequential' | 'stream' | 'direct';

export interface Layout {
  readonly files?: string;
  readonly comment?: string;
  readonly access?: Access;
  readonly byteOrder?: 'little' | 'big';
  readonly markerBytes?: 4 | 8;
  readonly offset?: number;
  readonly recordBytes?: number;
  readonly origin?: readonly number[];
  readonly spacing?: readonly number[];
  readonly records?: readonly Entry[];
}

export interface Layouts {
  readonly version: 1;
  readonly layouts: readonly Layout[];
}

export function isLoop(entry: Entry): entry is Loop {
  return 'repeat' in entry;
}

export function itemsOf(entry: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(entry) ? (entry as readonly Item[]) : [entry as Item];
}

/** Makes names unique as Fortran sees them, which is without case. */
export function identifierNamer(): (name: string) => string {
  return uniqueNamer(
    (name, copy) => `${name}_${copy}`,
    (name) => name.toLowerCase(),
  );
}
