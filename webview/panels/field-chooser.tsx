import type { JSX } from 'preact';
import type { ArraySummary, DataSummary, Field } from '../../src/protocol';
import { ToolButton } from '../controls/button';
import { Dropdown, type Choice } from '../controls/dropdown';
import { arrayOf, componentName } from '../state/fields';
import { useViewer } from './viewer-context';

interface FieldChooserProps {
  readonly data: DataSummary;
  readonly field?: Field;
  readonly choose: (colour: Field | 'solid') => void;
}

export function arrayLabel({ on, name, label, isPartial }: ArraySummary): string {
  const marks = [...(on === 'cell' && !label ? ['cells'] : []), ...(isPartial ? ['partial'] : [])];
  return (label ?? name) + (marks.length > 0 ? ` (${marks.join(', ')})` : '');
}

export function componentChoices(array: Omit<ArraySummary, 'on'>): Choice<Field['component']>[] {
  const components = ['magnitude' as const, ...Array.from({ length: array.components }, (_, i) => i)];
  return components.map((value) => ({ value, label: componentName(array, value) }));
}

export function FieldChooser({ data, field, choose }: FieldChooserProps): JSX.Element {
  const { view, change } = useViewer();
  const array = arrayOf(data, field);
  const arrays: Choice<ArraySummary | undefined>[] = [
    { label: 'Solid colour', value: undefined },
    ...data.arrays.map((value) => ({ value, label: arrayLabel(value) })),
  ];
  return (
    <div class="group">
      <Dropdown
        label="Colour by"
        choices={arrays}
        value={array}
        onChange={(chosen) => choose(chosen ? { on: chosen.on, name: chosen.name, component: 'magnitude' } : 'solid')}
      />
      {field && array && array.components > 1 && (
        <Dropdown
          label="Component"
          choices={componentChoices(array)}
          value={field.component}
          onChange={(component) => choose({ ...field, component })}
        />
      )}
      {field && (
        <ToolButton
          label="Colour map and range"
          icon="symbol-color"
          isOn={view.showsColourOptions}
          opensPanel
          onClick={() => change({ showsColourOptions: !view.showsColourOptions })}
        />
      )}
    </div>
  );
}
