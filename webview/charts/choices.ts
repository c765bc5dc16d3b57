import type { Trace } from '../../src/chart-protocol';
import type { Field } from '../../src/protocol';
import { useViewer } from '../panels/viewer-context';

/** What the user has chosen in the charts of one result. An array that is left out is the one that colours it. */
export interface ChartChoices {
  readonly counted?: Field;
  readonly hasLogCounts?: boolean;
  readonly traces?: readonly Trace[];
  readonly hasOwnAxes?: boolean;
}

export function useChoices(id: string): [ChartChoices, (changes: ChartChoices) => void] {
  const { view, change } = useViewer();
  const choose = (changes: ChartChoices): void =>
    change(({ charts }) => ({ charts: { ...charts, [id]: { ...charts?.[id], ...changes } } }));
  return [view.charts?.[id] ?? {}, choose];
}
