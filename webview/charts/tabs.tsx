import type { Subject } from '../drawer/subject';
import type { Tab } from '../drawer/tabs';
import { FIBER_TAB, FiberTab } from './fiber/fiber-editor';
import { PlotTab } from './plot-tab';
import { StatisticsTab } from './statistics-tab';

export function plotTabs(subject: Subject): Tab[] {
  if (subject.part.steps?.at(-1)?.type === 'fiber')
    return [{ key: FIBER_TAB, title: 'Polygon', render: () => <FiberTab /> }];
  const table = subject.result.tables?.findIndex(({ plotAlong }) => plotAlong !== undefined) ?? -1;
  return table < 0 ? [] : [{ key: 'plot', title: 'Plot', render: () => <PlotTab subject={subject} table={table} /> }];
}

export function statisticsTabs(subject: Subject): Tab[] {
  return [{ key: 'statistics', title: 'Statistics', render: () => <StatisticsTab subject={subject} /> }];
}
