import type { ComponentChildren } from 'preact';
import { plotTabs, statisticsTabs } from '../charts/tabs';
import { inspectTabs } from '../inspect/tabs';
import type { Subject } from './subject';

export interface Tab {
  /** Tells it from the subject's other tabs, and is kept in the view state. */
  readonly key: string;
  readonly title: string;
  /** Called only while the tab is in front. It fills a flex column. Hooks belong in the components that it gives. */
  readonly render: () => ComponentChildren;
}

export type TabSource = (subject: Subject) => Tab[];

/** In the order of their tabs: plots, a step's tables, then what every result has. The first tab opens by itself. */
const SOURCES: readonly TabSource[] = [
  // Plots.
  plotTabs,

  // Tables and the selection.
  inspectTabs,

  // Statistics.
  statisticsTabs,
];

export function tabsOf(subject: Subject): Tab[] {
  return SOURCES.flatMap((source) => source(subject));
}
