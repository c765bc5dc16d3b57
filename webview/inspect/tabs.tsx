import type { Subject } from '../drawer/subject';
import type { Tab } from '../drawer/tabs';
import { StepTable } from '../tables/step-table';
import { ValuesTab } from '../tables/values-tab';
import { SelectionTab } from './selection-tab';
import { SELECTION_TAB, tableTabKey, VALUES_TAB } from './tab-keys';

export function inspectTabs(subject: Subject): Tab[] {
  const tables = (subject.result.tables ?? []).map(({ name }, table): Tab => ({
    key: tableTabKey(table),
    title: name,
    render: () => <StepTable subject={subject} table={table} />,
  }));
  return [
    ...tables,
    { key: SELECTION_TAB, title: 'Selection', render: () => <SelectionTab subject={subject} /> },
    { key: VALUES_TAB, title: 'Values', render: () => <ValuesTab subject={subject} /> },
  ];
}
