import type { FilterSummary } from '../../src/data/parameters';
import type { Step } from '../../src/data/steps';

export interface MenuEntry extends Pick<FilterSummary, 'title' | 'icon' | 'description'> {
  readonly step: Step;
}

const PLOT_OVER_LINE: MenuEntry = {
  title: 'Plot over line',
  icon: 'graph-line',
  description: 'A plot of the values along a line, whose ends can be dragged.',
  step: { type: 'probe', at: 'line' },
};

/** A use of a filter that people know by a name of its own. */
export function presetOf({ type, at }: Step): MenuEntry | undefined {
  return type === 'probe' && (at === 'line' || at === 'polyline') ? PLOT_OVER_LINE : undefined;
}

export function menuOf(filters: readonly FilterSummary[]): MenuEntry[] {
  return filters.flatMap(({ type, ...filter }) =>
    type === 'probe'
      ? [{ ...filter, icon: 'location', step: { type, at: 'points' } }, PLOT_OVER_LINE]
      : [{ ...filter, step: { type } }],
  );
}
