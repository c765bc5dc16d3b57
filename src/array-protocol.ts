// The messages of the panel and the plots for files of bare arrays. They keep the rules of protocol.ts.

export interface ReadingText {
  readonly type: string;
  readonly shape: readonly number[];
}

/** What a layout says, or could say, of one item of a WRITE. A size may be an expression. */
export interface ItemChoices {
  readonly name: string;
  readonly type: string;
  readonly shape: readonly (number | string)[];
  readonly order: 'F' | 'C';
  readonly components: 'auto' | 'first' | 'last' | 'none';
}

export type Repetition = 'once' | 'time' | 'planes' | 'separate';

export interface ArrayRow {
  readonly name: string;
  /** Such as "Float64 [24 × 18 × 10]". */
  readonly reading: string;
  /** Such as "record 4" or "12 steps". */
  readonly place: string;
  /** Its values, if they are few. */
  readonly preview?: string;
  readonly display: 'values' | 'line' | 'plane' | 'volume' | 'pattern';
  /** Whether it is part of the dataset that the file gives now. */
  readonly isShown: boolean;
  readonly guess?: {
    readonly confidence: 'high' | 'medium' | 'low';
    readonly reason: string;
    readonly runnersUp: readonly ReadingText[];
  };
  /** In a file that layouts describe. */
  readonly item?: ItemChoices;
  readonly repetition?: { readonly chosen: Repetition; readonly offered: readonly Repetition[] };
  /** The labels of a sparse array's dimensions. */
  readonly axes?: readonly string[];
}

/** What a layout says of the whole file. Null leaves it to be guessed. */
export interface FileChoices {
  readonly access: 'sequential' | 'stream' | 'direct' | null;
  readonly byteOrder: 'little' | 'big' | null;
  readonly offset: number | null;
  readonly recordBytes: number | null;
  readonly origin: readonly number[] | null;
  readonly spacing: readonly number[] | null;
}

/** The user's choices that are in no file. */
export interface Draft {
  readonly array?: string;
  /** The text of a layout file. */
  readonly layout?: string;
}

export interface ArrayDescription {
  readonly title: string;
  readonly rows: readonly ArrayRow[];
  readonly unlisted: number;
  /** The array whose grid is the dataset. */
  readonly shown?: string;
  readonly draft: Draft;
  readonly layout?: {
    readonly choices: FileChoices;
    readonly types: readonly string[];
    /** The layout file that applies, apart from any draft. */
    readonly savedIn?: string;
    readonly glob: string;
  };
}

export type LayoutEdit =
  | { readonly kind: 'item'; readonly array: string; readonly change: Partial<ItemChoices> }
  | { readonly kind: 'runnerUp'; readonly array: string; readonly index: number }
  | { readonly kind: 'repetition'; readonly array: string; readonly repetition: Repetition }
  | { readonly kind: 'file'; readonly change: Partial<FileChoices> }
  | { readonly kind: 'source'; readonly text: string };

export type Interval = readonly [low: number, high: number];

/** At most a few thousand points: where there are more, the least and the greatest value of each stretch. */
export interface LinePlot {
  readonly xLabel: string;
  readonly x: Float64Array;
  readonly series: readonly { readonly label: string; readonly values: Float64Array }[];
  readonly omittedSeries: number;
  readonly isReduced: boolean;
}

/** The places that hold entries, on a grid of bins. A bin is one place where the window is small. */
export interface PatternPlot {
  /** Of rows and of columns: the first index in the window, the number of indices, and how many a bin holds. */
  readonly axes: readonly { readonly begin: number; readonly size: number; readonly step: number }[];
  /** For each bin that is not empty: its row, its column, its number of entries and the first of their values. */
  readonly bins: Float64Array;
}

/** Each kind of request, with its reply. */
export interface ArrayCalls {
  /** `restored` is the draft that the page saved, for a host that has started anew. */
  describe(request: { restored?: Draft }): ArrayDescription | undefined;
  line(request: { array: string; time?: number; window?: Interval }): LinePlot;
  pattern(request: {
    array: string;
    time?: number;
    axes: readonly [number, number];
    window?: readonly Interval[];
  }): PatternPlot;
  show(request: { array: string }): void;
  /** Gives notes on what was assumed. */
  edit(request: { edit: LayoutEdit }): readonly string[];
  discard(request: object): void;
  save(request: { glob: string }): void;
  export(request: { array: string; extension: '.vti' | '.vtp' | '.npy'; time?: number }): void;
  copyReader(request: { language: 'python' | 'fortran' }): void;
}

export type ArrayCall = keyof ArrayCalls;
export type ArrayRequest<K extends ArrayCall> = Parameters<ArrayCalls[K]>[0];
export type ArrayReply<K extends ArrayCall> = ReturnType<ArrayCalls[K]>;

export interface ArrayMessage {
  readonly type: 'arrays';
  readonly id: number;
  readonly call: ArrayCall;
  readonly request: ArrayRequest<ArrayCall>;
}

/** Each message gets one. */
export interface ArrayAnswer {
  readonly type: 'arrays';
  readonly id: number;
  readonly reply?: unknown;
  readonly failure?: string;
}
