// A VTK XML file before it is printed. The generator shares no code with the product, so that each tests the other.
// Bytes are held as strings, with one character for each.

export const KINDS = ['UnstructuredGrid', 'PolyData', 'ImageData', 'RectilinearGrid', 'StructuredGrid'] as const;
export type Kind = (typeof KINDS)[number];

export type Method = 'ZLib' | 'LZ4' | 'LZMA';

export interface Storage {
  readonly encoding: 'ascii' | 'inline' | 'base64' | 'raw';
  readonly method?: Method;
  readonly wordBytes: 4 | 8;
  readonly isBig: boolean;
}

export const STORAGES: readonly Storage[] = [
  { encoding: 'ascii', wordBytes: 4, isBig: false },
  ...(['inline', 'base64', 'raw'] as const).flatMap((encoding) =>
    ([undefined, 'ZLib', 'LZ4', 'LZMA'] as const).flatMap((method) =>
      ([4, 8] as const).flatMap((wordBytes) => [false, true].map((isBig) => ({ encoding, method, wordBytes, isBig }))),
    ),
  ),
];

/** An attribute without a value is left out. */
export type Attributes = Record<string, string | number | undefined>;

export interface Column {
  name: string;
  type: string;
  components: number;
  /** For strings, their bytes. */
  values: number[];
  isText: boolean;
  /** Replaces what the printer would declare. */
  readonly declared: Attributes;
  /** Replaces the way in which its values are printed as text. */
  spell?: (values: readonly number[]) => string;
  isUnwritten?: boolean;
  /** A cause has chosen it. */
  isTaken?: boolean;
}

export interface Piece {
  readonly attributes: Attributes;
  readonly extent?: number[];
  readonly points: number;
  readonly cells: number;
  readonly sections: Record<string, Column[]>;
}

/** What a program does as it writes. A cause replaces some of these with bad ones. */
export interface Habits {
  /** The word before uncompressed data. */
  length?: (bytes: number, column: Column) => number | undefined;
  swapsValues?: boolean;
  compress?: (block: Buffer) => Buffer;
  /** Turns a header and its data into base64. */
  encode?: (header: string, data: string) => string;
  /** Changes an array's base64. */
  decorate?: (text: string) => string;
  /** How far the offset moves on after an array. */
  advance?: (sizes: { stored: number; header: number; data: number; values: number }) => number;
  offset?: (offset: number) => number | string;
  underscore?: string;
  /** Wraps what is stored for an appended array. */
  wrap?: (header: string, data: string) => string;
  /** Change the text before the appended data. */
  readonly markup: ((text: string) => string)[];
  /** Change the whole file, the lowest step first. */
  readonly damage: { step: number; apply: (file: string) => string }[];
}

/** The choices that a correct writer is free to make. */
export interface Style {
  readonly indent: string;
  readonly lineEnd: string;
  readonly valuesInLine: number;
  readonly blockBytes: number;
  readonly givesFullLastBlock: boolean;
  readonly splitsHeader: boolean;
  readonly offsetWidth: number;
}

export interface Draft {
  readonly kind: Kind;
  readonly storage: Storage;
  readonly style: Style;
  readonly root: Attributes;
  readonly dataset: Attributes;
  readonly appended: Attributes;
  readonly fields: Column[];
  readonly pieces: Piece[];
  readonly habits: Habits;
}

export const LISTS = ['Cells', 'Verts', 'Lines', 'Polys', 'Strips'];

export function column(name: string, type: string, components: number, values: number[]): Column {
  return { name, type, components, values, isText: false, declared: {} };
}

export function widthOf(type: string): number {
  return Number(/\d+/.exec(type)?.[0] ?? 8) / 8;
}

export function isReal({ type }: Column): boolean {
  return type.startsWith('Float');
}

export function isGrid({ kind }: Draft): boolean {
  return kind !== 'UnstructuredGrid' && kind !== 'PolyData';
}

/** The columns of some sections in every piece, or else all columns in the order of their tags. */
export function columnsOf({ pieces, fields }: Draft, names?: readonly string[]): Column[] {
  const inPieces = pieces.flatMap(({ sections }) =>
    Object.entries(sections).flatMap(([name, columns]) => ((names?.includes(name) ?? true) ? columns : [])),
  );
  return names ? inPieces : [...fields, ...inPieces];
}
