// Every message between the viewer's webview, the extension host and the worker that draws.
// Messages hold no bigint, no NaN outside typed arrays, and only typed arrays that own their whole buffer.
import type { Reals } from './data/value-types';
import type { Bounds, Vector } from './data/vector';

export interface Plane {
  readonly origin: Vector;
  readonly normal: Vector;
}

/** The surface of the data at a time or, with a plane, its slice. */
export interface Part {
  readonly time?: number;
  readonly plane?: Plane;
}

/** One number for each point or cell. */
export interface Field {
  readonly on: 'point' | 'cell';
  readonly name: string;
  /** The magnitude of a single component is that component, with its sign. */
  readonly component: number | 'magnitude';
}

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
  /** The arrays that can colour the data. */
  readonly arrays: readonly ArraySummary[];
  readonly defaultField?: Field;
}

export interface ErrorSummary {
  readonly count: number;
  readonly repairable: number;
  readonly firstMessage: string;
  readonly firstByte: number;
}

export interface Summary {
  readonly kind: 'summary';
  readonly errors?: ErrorSummary;
  /** Whether any problem, an error or not, has a repair. */
  readonly canRepair: boolean;
  readonly notes: readonly string[];
  readonly times: readonly number[];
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
  /** Whether this comes from a subsample of a grid that is too large to draw whole. */
  readonly reduced: boolean;
}

/** The sides of a part's polygons. */
export interface Edges extends Primitives {
  readonly kind: 'edges';
}

export interface ValueRange {
  readonly min: number;
  readonly max: number;
  /** The lower end of a logarithmic scale. */
  readonly minPositive?: number;
}

export interface Colours {
  readonly kind: 'colours';
  /** One for each point, or each cell, of the part. */
  readonly values: Reals;
  /** Over the finite values of the whole dataset, without hidden cells; absent if there are none. */
  readonly range?: ValueRange;
}

export type DrawRequest =
  | { readonly kind: 'summary'; readonly time?: number }
  | { readonly kind: 'geometry'; readonly part: Part }
  | { readonly kind: 'edges'; readonly part: Part }
  | { readonly kind: 'colours'; readonly part: Part; readonly field: Field };

export type DrawReply = Summary | Geometry | Edges | Colours;

export type ReplyTo<R extends DrawRequest> = Extract<DrawReply, { kind: R['kind'] }>;

export type WebviewMessage =
  | { readonly type: 'request'; readonly id: number; readonly request: DrawRequest }
  | { readonly type: 'cancel'; readonly id: number }
  | { readonly type: 'revealProblem'; readonly byte: number }
  | { readonly type: 'repair' }
  | { readonly type: 'showHeader' };

/** Each request ends in one `reply`, `failure` or `cancelled`. */
export type HostMessage =
  | { readonly type: 'reply'; readonly id: number; readonly reply: DrawReply }
  | { readonly type: 'failure'; readonly id: number; readonly message: string }
  | { readonly type: 'cancelled'; readonly id: number }
  | { readonly type: 'progress'; readonly id: number; readonly activity: string; readonly fraction: number }
  | { readonly type: 'fileChanged' };
