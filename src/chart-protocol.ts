// The messages of the viewer's histograms and plots.
import type { Interval } from './array-protocol';
import type { ArraySummary, Field, Part } from './protocol';

/** Of the finite values. Quartiles are interpolated between the two nearest values. */
export interface Spread {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** That of the population. */
  readonly deviation: number;
  readonly lowerQuartile: number;
  readonly median: number;
  readonly upperQuartile: number;
}

/** Bins of equal width. Each holds its lower edge, and the last its upper edge too. */
export interface Bins {
  readonly start: number;
  readonly end: number;
  readonly counts: Float64Array;
}

/** The values of a field in all blocks that are shown, without hidden cells and the points that only those use. */
export interface Histogram {
  readonly kind: 'histogram';
  readonly finite: number;
  readonly nans: number;
  readonly infinite: number;
  /** The values are integers, so each bin holds as many of them, and its edges lie halfway between two. */
  readonly isWhole: boolean;
  /** The array is too large to read whole, so all this is of an even sample. */
  readonly isSampled: boolean;
  /** Both are absent where no value is finite. */
  readonly spread?: Spread;
  readonly bins?: Bins;
}

/** One line of a plot: a component of a table's column, or its magnitude. */
export type Trace = Omit<Field, 'on'>;

/** Columns of a step's table, against the one that it is plotted along. */
export interface Curves {
  readonly kind: 'curves';
  /** Those that can be plotted. */
  readonly columns: readonly Omit<ArraySummary, 'on'>[];
  readonly along: string;
  readonly x: Float64Array;
  /** Three coordinates for each x. */
  readonly places: Float64Array;
  /** A value that is not finite is a gap. */
  readonly lines: readonly { readonly trace: Trace; readonly values: Float64Array }[];
  /** Only the extremes of each short stretch are given. */
  readonly isReduced: boolean;
}

/** How much of the data has each pair of values of two point arrays. */
export interface DensityPlot {
  readonly kind: 'density';
  readonly ranges: readonly [across: Interval, up: Interval];
  readonly size: number;
  /** For size x size bins, in rows from the lowest up: 0 for an empty one, then by the logarithm up to 255. */
  readonly shades: Uint8Array;
}

export interface CurvesRequest {
  readonly kind: 'curves';
  readonly part: Part;
  readonly table: number;
  /** Those that the table lacks are left out. Without any, its first column stands in. */
  readonly traces: readonly Trace[];
  readonly window?: Interval;
}

export type ChartRequest =
  | { readonly kind: 'histogram'; readonly part: Part; readonly field: Field }
  | { readonly kind: 'density'; readonly part: Part; readonly arrays: readonly string[] }
  | CurvesRequest;

export type ChartReply = Histogram | Curves | DensityPlot;
