import type { JSX } from 'preact';
import type { ParameterOf } from '../../src/data/parameters';
import { Checkbox } from '../controls/checkbox';
import { Dropdown } from '../controls/dropdown';
import type { FieldProps } from './parameter-field';
import type { StepFacts } from './step-facts';

type Wanted = Pick<ParameterOf<'array'>, 'on' | 'components' | 'isOptional'>;

/** The arrays of the input that will do, with any that the step names although the input lacks it. */
export function arrayNames({ input }: StepFacts, { on, components }: Wanted, named: readonly string[] = []): string[] {
  const suitable = (input?.data.arrays ?? []).filter(
    (array) => !array.label && (on ?? array.on) === array.on && (components?.includes(array.components) ?? true),
  );
  return [...new Set([...suitable.map(({ name }) => name), ...named])];
}

export function ArrayField({ label, parameter, value, facts, set }: FieldProps<Wanted, string>): JSX.Element {
  const names = arrayNames(facts, parameter, value === undefined ? [] : [value]);
  const none = parameter.isOptional || value === undefined ? [{ value: undefined, label: 'None' }] : [];
  const choices = [...none, ...names.map((name) => ({ value: name, label: name }))];
  return <Dropdown label={label} choices={choices} value={value} onChange={set} />;
}

export function ArraysField(props: FieldProps<ParameterOf<'arrays'>, readonly string[]>): JSX.Element {
  const { label, parameter, value = [], facts, set } = props;
  if (parameter.count !== undefined) {
    const setOne = (at: number, name?: string): void =>
      set(name && value.length > 0 ? value.with(at, name) : undefined);
    return (
      <div class="rows">
        {Array.from({ length: parameter.count }, (_, i) => (
          <ArrayField {...props} label={`${label} ${i + 1}`} value={value.at(i)} set={(name) => setOne(i, name)} />
        ))}
      </div>
    );
  }
  const toggle = (name: string, isOn: boolean): void => {
    const names = isOn ? [...value, name] : value.filter((other) => other !== name);
    set(names.length > 0 ? names : undefined);
  };
  return (
    <div class="rows" role="group" aria-label={label}>
      {arrayNames(facts, parameter, value).map((name) => (
        <Checkbox label={name} isChecked={value.includes(name)} onChange={(isOn) => toggle(name, isOn)} />
      ))}
    </div>
  );
}
