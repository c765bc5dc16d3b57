import type { Draft } from '../../src/array-protocol';

/** What the user has chosen in the array panel. It is part of the saved view. */
export interface ArrayView {
  readonly selected?: string;
  readonly isClosed?: boolean;
  /** A sparse array as points in space, in place of its pattern. */
  readonly showsPoints?: boolean;
  /** The host's draft, kept here so that it lasts through reloading the window. */
  readonly draft?: Draft;
  /** How the last picture was shown. A volume is sliced when it first appears, and then left to the user. */
  readonly display?: string;
  /** Tells the last picture's grid from another. */
  readonly grid?: string;
  readonly source?: string;
}

/** Whether a plot takes the place of the 3D view. */
export function isPlotted({ display, showsPoints }: ArrayView = {}): boolean {
  return display === 'line' || display === 'values' || (display === 'pattern' && !showsPoints);
}
