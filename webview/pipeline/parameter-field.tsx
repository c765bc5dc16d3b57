import type { JSX } from 'preact';
import type { Parameter } from '../../src/data/parameters';
import { Checkbox } from '../controls/checkbox';
import { ToolButton } from '../controls/button';
import { Dropdown } from '../controls/dropdown';
import { TextField } from '../controls/text-field';
import { useViewer } from '../panels/viewer-context';
import { ArrayField, ArraysField } from './array-fields';
import { ExpressionField, ExpressionsField } from './expression-fields';
import { NumbersField, OneNumberField, RowsField, TupleField } from './number-fields';
import { inWords, labelOf, type StepFacts } from './step-facts';

export interface FieldProps<P = Parameter, V = unknown> {
  readonly label: string;
  readonly parameter: P;
  readonly value: V | undefined;
  readonly facts: StepFacts;
  /** `undefined` leaves the parameter out. */
  readonly set: (value: V | undefined) => void;
}

/** The control that suits a parameter's kind. */
export function ParameterField({
  name,
  parameter,
  facts,
}: {
  name: string;
  parameter: Parameter;
  facts: StepFacts;
}): JSX.Element {
  const { send } = useViewer();
  const label = labelOf(name, parameter);
  // The host has checked the value against this same schema.
  const value = facts.values[name] as never;
  const set = (to: unknown): void => facts.set({ [name]: to });
  const props = { label, value, facts, set };
  const text = <TextField label={label} text={value ?? ''} onChange={(typed) => set(typed || undefined)} />;
  switch (parameter.kind) {
    case 'boolean':
      return <Checkbox label={label} isChecked={value ?? false} onChange={set} />;
    case 'choice':
      return (
        <Dropdown
          label={label}
          choices={parameter.options.map((each) => ({ value: each, label: inWords(each) }))}
          value={value}
          onChange={set}
        />
      );
    case 'number':
    case 'integer':
      return <OneNumberField {...props} parameter={parameter} />;
    case 'numbers':
      return <NumbersField {...props} parameter={parameter} />;
    case 'point':
    case 'direction':
    case 'vector':
    case 'bounds':
      return <TupleField {...props} parameter={parameter} />;
    case 'points':
    case 'pairs':
      return <RowsField {...props} parameter={parameter} />;
    case 'array':
      return <ArrayField {...props} parameter={parameter} />;
    case 'arrays':
      return <ArraysField {...props} parameter={parameter} />;
    case 'expression':
      return <ExpressionField {...props} parameter={parameter} />;
    case 'expressions':
      return <ExpressionsField {...props} parameter={parameter} />;
    case 'text':
      return text;
    case 'file':
      return (
        <div class="group tight">
          {text}
          <ToolButton
            label={`Choose ${label.toLowerCase()}`}
            icon="folder-opened"
            onClick={() => send({ type: 'chooseFile', step: facts.step.id, parameter: name })}
          />
        </div>
      );
  }
}
