import type { ComponentChildren, JSX } from 'preact';
import { Dropdown, type Choice } from '../controls/dropdown';
import { TextField } from '../controls/text-field';

export function FormRow({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="form-row">
      <span class="quiet">{label}</span>
      {children}
    </div>
  );
}

export function TextRow(props: Parameters<typeof TextField>[0]): JSX.Element {
  return (
    <FormRow label={props.label}>
      <TextField {...props} />
    </FormRow>
  );
}

export function ChoiceRow<T>(props: {
  label: string;
  choices: readonly Choice<T>[];
  value: T;
  onChange: (value: T) => void;
}): JSX.Element {
  return (
    <FormRow label={props.label}>
      <Dropdown {...props} />
    </FormRow>
  );
}
