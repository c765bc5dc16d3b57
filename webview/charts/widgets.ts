import type { StepWidget } from '../pipeline/widgets';
import { FiberWidget } from './fiber/fiber-editor';
import { LevelsWidget, RangeWidget } from './level-widgets';
import { OutputCounts } from './output-counts';

export const CHART_WIDGETS: readonly StepWidget[] = [
  {
    suits: ({ filter, parameters }) => filter.type === 'threshold' && parameters.has('array'),
    after: () => 'array',
    Widget: RangeWidget,
  },
  {
    suits: ({ filter, parameters }) => ['contour', 'clip'].includes(filter.type) && parameters.has('array'),
    after: () => 'array',
    Widget: LevelsWidget,
  },
  {
    suits: ({ filter }) => filter.type === 'fiber',
    after: () => 'arrays',
    replaces: () => ['closed'],
    Widget: FiberWidget,
  },
  { suits: ({ parameters }) => parameters.has('outputs'), after: () => 'outputs', Widget: OutputCounts },
];
