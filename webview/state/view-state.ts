import type { BlockPath } from '../../src/data/block-paths';
import type { TimeShift } from '../../src/data/time';
import type { Bounds, Vector } from '../../src/data/vector';
import type { Field, Frame } from '../../src/protocol';
import type { ArrayView } from '../arrays/array-view';
import type { ColourMapName } from '../colour/colour-maps';
import type { RangeChoice } from '../colour/colour-scale';
import type { Pose } from '../scene/pose';

/** Raise this when a saved state would no longer make sense. A new field with a default needs no new version. */
const VERSION = 1;

export type Style = 'surface' | 'edges' | 'wireframe' | 'points';

export interface SliceChoice {
  readonly normal: Vector;
  /** From 0 to 1, through the data's bounds along the normal. */
  readonly fraction: number;
}

/** All that the user has chosen. It is plain JSON, which VS Code keeps while the viewer is hidden or reloading. */
export interface ViewState {
  readonly version: typeof VERSION;
  /** A time in the file. */
  readonly time?: number;
  /** Its place on the timeline, where periods repeat it. */
  readonly moment?: number;
  readonly followsLatest: boolean;
  readonly stepsPerSecond: number;
  readonly timeShift?: TimeShift;
  readonly showsTimeOptions: boolean;
  readonly hiddenBlocks: readonly BlockPath[];
  readonly showsBlocks: boolean;
  /** The level below which trees are cut off. */
  readonly depth?: number;
  /** Absent until the user chooses. */
  readonly field?: Field | 'solid';
  /** By `fieldKey`, so that each array keeps its own range. */
  readonly ranges: Readonly<Record<string, RangeChoice>>;
  readonly colourMap: ColourMapName;
  readonly isReversed: boolean;
  readonly nanColour: string;
  readonly showsColourOptions: boolean;
  readonly style: Style;
  readonly opacity: number;
  readonly isSliced: boolean;
  readonly slice?: SliceChoice;
  /** The bounds that the slice was placed in, so that it stays put while the data moves with time. */
  readonly sliceBounds?: Bounds;
  readonly arrays?: ArrayView;
  readonly isOrthographic: boolean;
  /** Absent until the user moves it. The frame is that of the data it was aimed at. */
  readonly camera?: { readonly pose: Pose; readonly frame: Frame };
}

export type ChangeView = (change: Partial<ViewState>) => void;

export const DEFAULT_VIEW: ViewState = {
  version: VERSION,
  followsLatest: false,
  stepsPerSecond: 10,
  showsTimeOptions: false,
  hiddenBlocks: [],
  showsBlocks: true,
  ranges: {},
  colourMap: 'Viridis',
  isReversed: false,
  nanColour: '#999999',
  showsColourOptions: false,
  style: 'surface',
  opacity: 1,
  isSliced: false,
  isOrthographic: false,
};

export function restoreView(saved: unknown): ViewState {
  const isCurrent = typeof saved === 'object' && saved !== null && 'version' in saved && saved.version === VERSION;
  return isCurrent ? { ...DEFAULT_VIEW, ...(saved as ViewState) } : DEFAULT_VIEW;
}
