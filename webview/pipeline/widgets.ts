import type { JSX } from 'preact';
import { CHART_WIDGETS } from '../charts/widgets';
import { hasPlane, PlaneWidget } from './plane-widget';
import { RegionOrder } from './region-order';
import type { StepFacts } from './step-facts';

/** A control that does more for some parameters than their plain fields do. */
export interface StepWidget {
  suits(this: void, facts: StepFacts): boolean;
  /** The parameter that it stands under. */
  after(this: void, facts: StepFacts): string;
  /** The parameters whose own fields it makes needless. */
  replaces?(this: void, facts: StepFacts): readonly string[];
  Widget(this: void, props: { facts: StepFacts }): JSX.Element | null;
}

export const STEP_WIDGETS: readonly StepWidget[] = [
  // Places in space
  { suits: hasPlane, after: () => 'normal', Widget: PlaneWidget },
  { suits: ({ result }) => result?.regions !== undefined, after: () => 'assignment', Widget: RegionOrder },
  // Values of arrays
  ...CHART_WIDGETS,
];
