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

/** The first opens by itself. */
export function tabsOf(subject: Subject): Tab[] {
  return [...plotTabs(subject), ...inspectTabs(subject), ...statisticsTabs(subject)];
}
