import type { BlockPath } from '../../src/data/block-paths';
import type { RangeChoice } from '../../src/data/display';
import { SOURCE } from '../../src/data/steps';
import type { Frame } from '../../src/protocol';
import type { ArrayView } from '../arrays/array-view';
import type { ChartChoices } from '../charts/choices';
import type { ColourMapName } from '../colour/colour-maps';
import type { DrawerState } from '../drawer/drawer-state';
import type { Selection } from '../inspect/selection';
import type { Pose } from '../scene/pose';
import { NO_PIPELINE, type Pipeline } from './pipeline';

/** Raise this when a saved state would no longer make sense. A new field with a default needs no new version. */
const VERSION = 1;

/** All that the user has chosen. It is plain JSON, which VS Code keeps while the viewer is hidden or reloading. */
export interface ViewState {
  readonly version: typeof VERSION;
  /** A time in the file. */
  readonly time?: number;
  /** Its place on the timeline, where periods repeat it. */
  readonly moment?: number;
  readonly followsLatest: boolean;
  readonly stepsPerSecond: number;
  readonly showsTimeOptions: boolean;
  readonly hiddenBlocks: readonly BlockPath[];
  readonly showsBlocks: boolean;
  /** The level below which trees are cut off. */
  readonly depth?: number;
  readonly pipeline: Pipeline;
  /** What Undo and Redo lead to, nearest last. */
  readonly past: readonly Pipeline[];
  readonly future: readonly Pipeline[];
  /** The id of the step that the controls are about, or `SOURCE`. */
  readonly selected: string;
  readonly showsPipeline: boolean;
  /** By `fieldKey`, so that each array keeps its own range. */
  readonly ranges: Readonly<Record<string, RangeChoice>>;
  readonly colourMap: ColourMapName;
  readonly isReversed: boolean;
  readonly nanColour: string;
  readonly showsColourOptions: boolean;
  readonly arrays?: ArrayView;
  readonly drawer?: DrawerState;
  /** By step id. */
  readonly charts?: Readonly<Record<string, ChartChoices>>;
  /** Read it through `selectionOf`. */
  readonly selection?: Selection;
  /** What a click picks. Without it, what the colours are on. */
  readonly picks?: 'point' | 'cell';
  readonly isOrthographic: boolean;
  /** Absent until the user moves it. The frame is that of the data it was aimed at. */
  readonly camera?: { readonly pose: Pose; readonly frame: Frame };
}

export type ChangeView = (change: Partial<ViewState> | ((last: ViewState) => Partial<ViewState>)) => void;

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
  pipeline: NO_PIPELINE,
  past: [],
  future: [],
  selected: SOURCE,
  showsPipeline: false,
  isOrthographic: false,
};

export function restoreView(saved: unknown): ViewState {
  const isCurrent = typeof saved === 'object' && saved !== null && 'version' in saved && saved.version === VERSION;
  return isCurrent ? { ...DEFAULT_VIEW, ...(saved as ViewState) } : DEFAULT_VIEW;
}
