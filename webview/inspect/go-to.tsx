import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Item } from '../../src/inspect-protocol';
import type { DataSummary, Field } from '../../src/protocol';
import { ToolButton } from '../controls/button';
import { Dropdown } from '../controls/dropdown';
import { NumberField } from '../controls/number-field';
import type { Subject } from '../drawer/subject';
import { componentChoices } from '../panels/field-chooser';
import { useViewer } from '../panels/viewer-context';
import { arrayOf, fieldOn } from '../state/fields';
import { lookOf } from '../state/looks';
import { goToExtreme, selectItem } from './actions';
import { withSelection } from './selection';
import { blockName } from './wording';

/** A list of thousands would take seconds to build. */
const MOST_CHOICES = 200;

const SEARCHES = [
  { extreme: 'min', text: 'Min', label: 'Go to the minimum' },
  { extreme: 'max', text: 'Max', label: 'Go to the maximum' },
  { extreme: 'nan', text: 'NaN', label: 'Go to the first NaN' },
] as const;

interface BlockChooserProps {
  readonly data: DataSummary;
  readonly block: number;
  readonly onChange: (block: number) => void;
}

/** Among many blocks, the number is typed. */
export function BlockChooser({ data, block, onChange }: BlockChooserProps): JSX.Element | null {
  const count = data.blocks?.length ?? 0;
  if (count === 0) return null;
  const choose = (to: number): void => onChange(Math.min(count - 1, Math.max(0, Math.round(to))));
  if (count > MOST_CHOICES) return <NumberField label="Block number" text={String(block)} onChange={choose} />;
  const choices = data.blocks!.map((_, value) => ({ label: blockName(data, value)!, value }));
  return <Dropdown label="Block to inspect" choices={choices} value={block} onChange={onChange} />;
}

/** `id` is that of the selected item. */
export function IdField({
  subject,
  on,
  block,
  id,
}: { subject: Subject } & Omit<Item, 'id'> & { id?: number }): JSX.Element {
  const viewer = useViewer();
  const goTo = (to: number): void => {
    const count = (subject.data.blocks?.at(block) ?? subject.data)[`${on}s`];
    const notice = count > 0 ? `The ${on} ids run from 0 to ${count - 1}.` : `There are no ${on}s here.`;
    if (Number.isInteger(to) && to >= 0 && to < count) selectItem(viewer, subject.id, { on, block, id: to });
    else viewer.change((view) => withSelection(view, subject.id, { notice }));
  };
  return (
    <span class="group">
      <span class="quiet">Id</span>
      <NumberField label="Go to id" text={String(id ?? '')} onChange={goTo} />
    </span>
  );
}

/** Finds the extremes of an array: at first the one that colours the result. */
export function Searches({ subject }: { subject: Subject }): JSX.Element | null {
  const viewer = useViewer();
  const { data } = subject;
  const [chosen, choose] = useState<Field>();
  const arrays = data.arrays.filter(({ label }) => !label);
  const wanted = [chosen, lookOf(viewer.view.pipeline, viewer.loaded.results!, subject.id).field];
  const field = [...wanted, arrays[0] && { ...arrays[0], component: 'magnitude' as const }]
    .map((each) => each && fieldOn(data, each))
    .find((each) => each && !arrayOf(data, each)?.label);
  if (!field) return null;
  const array = arrayOf(data, field)!;
  const isMixed = arrays.some(({ on }) => on !== array.on);
  return (
    <span class="group">
      <Dropdown
        label="Array to search"
        choices={arrays.map((value) => ({ label: isMixed ? `${value.name} (${value.on})` : value.name, value }))}
        value={array}
        onChange={({ on, name }) => choose({ on, name, component: 'magnitude' })}
      />
      {array.components > 1 && (
        <Dropdown
          label="Component to search"
          choices={componentChoices(array).slice(0, 1 + MOST_CHOICES)}
          value={field.component}
          onChange={(component) => choose({ ...field, component })}
        />
      )}
      <span class="group tight">
        {SEARCHES.map(({ extreme, text, label }) => (
          <ToolButton label={label} text={text} onClick={() => goToExtreme(viewer, subject, field, extreme)} />
        ))}
      </span>
    </span>
  );
}
