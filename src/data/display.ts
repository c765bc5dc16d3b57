// How results are shown, as a saved pipeline holds it.

/** One number for each point or cell. */
export interface Field {
  readonly on: 'point' | 'cell';
  readonly name: string;
  /** The magnitude of a single component is that component, with its sign. */
  readonly component: number | 'magnitude';
}

export const STYLES = ['surface', 'edges', 'wireframe', 'points', 'faint', 'volume'] as const;
export type Style = (typeof STYLES)[number];

/** Places along the colour range, each with the opacity of a volume there. Both run from 0 to 1. */
export type OpacityCurve = readonly (readonly [place: number, opacity: number])[];

/** How the file, or one step's result, is drawn. What is left out follows from the steps around it. */
export interface Display {
  readonly hidden?: boolean;
  readonly colour?: Field | 'solid';
  readonly style?: Style;
  readonly opacity?: number;
  readonly curve?: OpacityCurve;
}

export const RANGE_MODES = ['whole', 'time', 'shown', 'symmetric', 'manual'] as const;

export interface RangeChoice {
  /** `shown` is the range on what is drawn; `whole` and `symmetric` cover the whole step, and `time` all steps. */
  readonly mode: (typeof RANGE_MODES)[number];
  readonly isLog: boolean;
  readonly manual?: readonly [number, number];
  /** A colour for each value, in place of the colour map. By default, an array of ids has that. */
  readonly isDistinct?: boolean;
}

export interface Colouring {
  readonly map?: string;
  readonly reversed?: boolean;
  /** By "point/magnitude/name": where the array lies, its component and its name. */
  readonly ranges?: Readonly<Record<string, RangeChoice>>;
}
