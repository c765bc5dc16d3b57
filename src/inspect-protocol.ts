// The messages by which the viewer picks, finds and lists points and cells. Values travel as text, which is exact.
import type { CellFault } from './data/cells/cell-fault';
import type { Vector } from './data/vector';
import type { Edges, Field, Geometry, Part } from './protocol';

/** One point or cell of the file, or of a step's result. */
export interface Item {
  readonly on: 'point' | 'cell';
  /** The number of its block, hidden ones counted. */
  readonly block: number;
  readonly id: number;
}

/** The cells that a row of a step's table stands for, or those with a fault. */
export type CellGroup = { readonly table: number; readonly row: number } | { readonly fault: CellFault };

export const EXTREMES = ['min', 'max', 'nan'] as const;
export type Extreme = (typeof EXTREMES)[number];

/** `rows` are those of a file that is a table. */
export const BLOCK_SHEETS = ['point', 'cell', 'field', 'rows'] as const;
export type SheetName =
  | { readonly of: (typeof BLOCK_SHEETS)[number]; readonly block: number }
  | { readonly of: 'table'; readonly table: number };

export interface RowOrder {
  readonly column: number;
  readonly isDescending: boolean;
}

export const PAGE_COLUMNS = 60;
export const MOST_PAGE_ROWS = 1024;

export type InspectRequest = { readonly part: Part } &
  /** `cell` is one of the part's geometry, and `place` where the pointer met it. */
  (
    | { readonly kind: 'pick'; readonly on: Item['on']; readonly cell: number; readonly place: Vector }
    | { readonly kind: 'extreme'; readonly field: Field; readonly extreme: Extreme }
    /** `nth` wraps round. */
    | { readonly kind: 'faultyCell'; readonly fault: CellFault; readonly nth: number }
    | { readonly kind: 'item'; readonly item: Item }
    | { readonly kind: 'itemMark'; readonly item: Item; readonly field?: Field }
    | { readonly kind: 'groupMark'; readonly group: CellGroup }
    | {
        readonly kind: 'page';
        readonly sheet: SheetName;
        readonly order?: RowOrder;
        readonly first: number;
        readonly count: number;
        readonly firstColumn: number;
      }
    | { readonly kind: 'rowPosition'; readonly sheet: SheetName; readonly order: RowOrder; readonly row: number }
  );

export interface Picked {
  readonly kind: 'pick';
  readonly item: Item;
  /** For each of the step's tables, the row that stands for the cell that was hit, or -1. */
  readonly rows: readonly number[];
}

export interface FoundExtreme {
  readonly kind: 'extreme';
  readonly item?: Item;
}

export interface FaultyCell {
  readonly kind: 'faultyCell';
  readonly count: number;
  readonly nth: number;
  readonly item?: Item;
}

export interface ArrayValues {
  readonly name: string;
  readonly type: string;
  readonly components: number;
  readonly componentNames?: readonly string[];
  /** Those of the first components. */
  readonly values: readonly string[];
  /** Why it could not be read. */
  readonly failure?: string;
}

export interface ItemFacts {
  readonly kind: 'item';
  readonly item: Item;
  /** A point's coordinates, or the mean of a cell's. */
  readonly position?: readonly string[];
  /** In a grid: i, j and k, as its extent counts them. */
  readonly index?: Vector;
  readonly cellType?: string;
  /** The first of a cell's points, as the file lists them. */
  readonly points?: { readonly ids: readonly number[]; readonly count: number };
  /** The cell of the file that a step made this one from. */
  readonly origin?: Item;
  readonly arrays: readonly ArrayValues[];
}

export interface Outline {
  readonly geometry: Geometry;
  readonly edges?: Edges;
}

/** It is empty where there is no such item, or it has no place. */
export interface ItemMark {
  readonly kind: 'itemMark';
  readonly item: Item;
  readonly outline?: Outline;
  readonly centre?: Vector;
  /** From the centre to the farthest point. */
  readonly radius?: number;
  /** That of the field. */
  readonly value?: string;
}

export interface GroupMark {
  readonly kind: 'groupMark';
  readonly outline: Outline;
}

export interface PageColumn {
  readonly name: string;
  readonly type: string;
  readonly isText: boolean;
  /** Over every row, in a file that is a table. */
  readonly range?: string;
  readonly cells: readonly string[];
}

export interface Page {
  readonly kind: 'page';
  readonly rowCount: number;
  readonly columnCount: number;
  readonly first: number;
  readonly firstColumn: number;
  /** The number that each row has before sorting. */
  readonly rows: readonly number[];
  readonly columns: readonly PageColumn[];
}

export interface RowPosition {
  readonly kind: 'rowPosition';
  /** -1 where there is no such row. */
  readonly position: number;
}

export type InspectReply = Picked | FoundExtreme | FaultyCell | ItemFacts | ItemMark | GroupMark | Page | RowPosition;
