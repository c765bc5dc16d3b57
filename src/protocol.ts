// The messages between the viewer's webview, the extension host and the worker. Each panel adds a *-protocol.ts.
// Messages hold no bigint, no NaN outside typed arrays, and only typed arrays that own their whole buffer.
import type { ArrayMessage } from './array-protocol';
import type { ChartReply, ChartRequest } from './chart-protocol';
import type { BlockPath } from './data/block-paths';
import type { Reduction, Refusal } from './data/budget';
import type { Field } from './data/display';
import type { Parcel } from './data/parcels';
import type { Step } from './data/steps';
import type { ValueRange } from './data/value-range';
import type { Reals } from './data/value-types';
import type { Bounds, Vector } from './data/vector';
import type { InspectReply, InspectRequest } from './inspect-protocol';
import type { PipelineMessage, PipelineOrder, PipelineReply, PipelineRequest } from './pipeline-protocol';
import type { Volume, VolumeRequest } from './volume-protocol';

export type { Field, ValueRange };

/** The data at a time or, with steps, what they make of it. */
export interface Part {
  readonly time?: number;
  /** Each takes the result of the one before. */
  readonly steps?: readonly Step[];
  /** That of the steps' result, where it depends on other files. */
  readonly stamp?: string;
  /** A first picture will do: a large surface comes with far fewer cells. */
  readonly isCoarse?: boolean;
  /** Blocks, or groups of them, that are left out. */
  readonly hidden?: readonly BlockPath[];
  /** The level below which trees are cut off, where 0 is their roots. */
  readonly depth?: number;
  /** That of the summary, so that no part comes from another state of the files. */
  readonly version?: string;
}

/** A surface of more cells than this is worth a coarse picture first. */
export const LARGE_SURFACE = 300_000;

/** A drawn position is (position - centre) / scale, which single precision holds well. */
export interface Frame {
  readonly centre: Vector;
  readonly scale: number;
}

export interface ArraySummary {
  readonly on: 'point' | 'cell';
  readonly name: string;
  readonly components: number;
  /** Empty where a component has no name. */
  readonly componentNames: readonly string[];
  /** What to call an array that the file does not hold, such as the number of the piece. */
  readonly label?: string;
  /** Its values are ids, such as those of regions, and measure nothing. */
  readonly holdsIds?: boolean;
  /** Some blocks lack it. */
  readonly isPartial?: boolean;
}

export interface BlockSummary {
  readonly path: BlockPath;
  readonly kind: string;
  readonly points: number;
  readonly cells: number;
}

export interface DataSummary {
  readonly kind: string;
  readonly points: number;
  readonly cells: number;
  /** Absent if no point has a finite position. */
  readonly bounds?: Bounds;
  readonly frame: Frame;
  /** The normal of a plane that holds every point, if there is one. */
  readonly flatNormal?: Vector;
  /** Each block lies in a plane of its own. */
  readonly isPlanar: boolean;
  /** The highest of its cells: 3 for solids. */
  readonly dimension: number;
  /** It can be drawn as a volume. */
  readonly isVolume?: boolean;
  /** The arrays that can colour the data. */
  readonly arrays: readonly ArraySummary[];
  readonly defaultField?: Field;
  /** Absent where there is only one. */
  readonly blocks?: readonly BlockSummary[];
  /** Those of the deepest tree, where there are hyper tree grids. */
  readonly levels?: number;
  /** Where there is a table, and nothing to draw. */
  readonly table?: TableSummary;
}

export interface TableSummary {
  readonly rows: number;
  readonly columnCount: number;
  /** The number of the block that it is. */
  readonly block: number;
  /** Each array that is no column, with its first values. */
  readonly fields: readonly string[];
}

/** The errors of the file, and of the files that it lists for this step. */
export interface ErrorSummary {
  readonly count: number;
  readonly repairable: number;
  /** Only the errors of other files have a name and a path. */
  readonly first: { readonly name?: string; readonly path?: string; readonly message: string; readonly byte: number };
  /** Whether the file with the first error has one that can be repaired. */
  readonly canRepair: boolean;
  /** Some cells are left out as not valid. */
  readonly hasInvalidCells?: boolean;
  /** The other files that have errors. */
  readonly paths: readonly string[];
}

export interface Summary {
  readonly kind: 'summary';
  readonly errors?: ErrorSummary;
  readonly notes: readonly string[];
  readonly times: readonly number[];
  /** The step that this is about. */
  readonly time?: number;
  /** The same for as long as the step's data is. */
  readonly version: string;
  /** Among numbered files, the name of the one that holds the step. */
  readonly file?: string;
  /** The name of a file of this step that is still being written. */
  readonly awaited?: string;
  /** Something else is still being written, such as the index or a newer step, so this should be asked again. */
  readonly isProvisional?: boolean;
  readonly data?: DataSummary;
  /** Why nothing could be read. */
  readonly unreadable?: string;
}

/** Triangles, segments or vertices: three, two or one point ids for each, and the cell that it belongs to. */
export interface Primitives {
  readonly points: Uint32Array;
  readonly cells: Uint32Array;
}

export interface Geometry {
  readonly kind: 'geometry';
  readonly positions: Float32Array;
  readonly triangles: Primitives;
  readonly segments: Primitives;
  readonly vertices: Primitives;
  /** Whether this has fewer cells than the data, which is too large to draw whole. */
  readonly reduced: boolean;
  /** A first picture, which the same part without `isCoarse` improves on. */
  readonly isCoarse: boolean;
}

/** The sides of a part's polygons. */
export interface Edges extends Primitives {
  readonly kind: 'edges';
}

export interface Colours {
  readonly kind: 'colours';
  /** One for each point, or each cell, of the part. */
  readonly values: Reals;
  /** Over the finite values of the whole dataset, without hidden cells; absent if there are none. */
  readonly range?: ValueRange;
}

/** Over every time step. */
export interface RangeOverTime {
  readonly kind: 'range';
  readonly range?: ValueRange;
}

export type DrawRequest =
  | { readonly kind: 'summary'; readonly time?: number; readonly isLatest?: boolean }
  | ChartRequest
  | PipelineRequest
  | { readonly kind: 'range'; readonly field: Field; readonly steps?: readonly Step[] }
  | { readonly kind: 'geometry'; readonly part: Part }
  | VolumeRequest
  | InspectRequest
  | { readonly kind: 'edges'; readonly part: Part }
  | { readonly kind: 'colours'; readonly part: Part; readonly field: Field };

export type DrawReply =
  Summary | ChartReply | Geometry | Volume | Edges | Colours | InspectReply | RangeOverTime | PipelineReply;

export type ReplyTo<R extends DrawRequest> = Extract<DrawReply, { kind: R['kind'] }>;

export type WebviewMessage =
  | ArrayMessage
  | PipelineMessage
  | { readonly type: 'request'; readonly id: number; readonly request: DrawRequest }
  | { readonly type: 'cancel'; readonly id: number }
  /** One of a reply's parcels has arrived. */
  | { readonly type: 'received'; readonly id: number }
  // A path is one that a summary gave. Without one, the viewer's own file is meant.
  | { readonly type: 'revealProblem'; readonly byte: number; readonly path?: string }
  | { readonly type: 'repair'; readonly path?: string }
  /** With `table`, that one of the result's tables. */
  | { readonly type: 'export'; readonly part: Part; readonly table?: number }
  /** Look for changes that no watcher reports, as on a network file system. */
  | { readonly type: 'poll' }
  /** Read less of the file from now on or, with no numbers, all of it. */
  | ({ readonly type: 'reduce' } & Reduction)
  | { readonly type: 'showBudget' }
  | { readonly type: 'showHeader' };

/** Each request ends in one `reply`, `failure` or `cancelled`. */
export type HostMessage =
  | { readonly type: 'reply'; readonly id: number; readonly reply: DrawReply }
  | { readonly type: 'parcel'; readonly id: number; readonly parcel: Parcel; readonly count: number }
  | { readonly type: 'failure'; readonly id: number; readonly message: string; readonly refusal?: Refusal }
  | { readonly type: 'cancelled'; readonly id: number }
  | { readonly type: 'progress'; readonly id: number; readonly activity: string; readonly fraction: number }
  | { readonly type: 'fileChanged' }
  | PipelineOrder;
