import type { JSX } from 'preact';
import type { Parameter } from '../../src/data/parameters';
import { SOURCE } from '../../src/data/steps';
import { plural } from '../../src/data/wording';
import type { StepFault } from '../../src/pipeline-protocol';
import { Dropdown } from '../controls/dropdown';
import { useViewer } from '../panels/viewer-context';
import { lineOf } from '../state/pipeline';
import { ParameterField } from './parameter-field';
import { labelOf, titleOf, type StepFacts } from './step-facts';
import { STEP_WIDGETS } from './widgets';

function Fault({ fault: { message, place } }: { fault: StepFault }): JSX.Element {
  return (
    <div class="step-fault" role="alert">
      {place && (
        <code>
          {place.text.slice(0, place.start)}
          <mark>{place.text.slice(place.start, place.end) || ' '}</mark>
          {place.text.slice(place.end)}
        </code>
      )}
      <p>{message}</p>
    </div>
  );
}

function InputChooser({ facts: { step } }: { facts: StepFacts }): JSX.Element | null {
  const { view, filters, editor } = useViewer();
  const { pipeline } = view;
  const others = pipeline.steps.filter(({ id }) => !lineOf(pipeline, id).includes(step));
  if (others.length === 0) return null;
  const choices = [
    { value: SOURCE, label: 'File' },
    ...others.map((other) => ({ value: other.id, label: titleOf(other, filters) })),
  ];
  return (
    <div class="field">
      <span>Input</span>
      <Dropdown
        label="Input"
        choices={choices}
        value={step.input}
        onChange={(input) => editor.edit(step.id, { input })}
      />
    </div>
  );
}

function Outcome({ facts: { result, input } }: { facts: StepFacts }): JSX.Element | null {
  const { loaded } = useViewer();
  if (!result?.data) return !input && !loaded.isBusy ? <p class="quiet">Its input has no result.</p> : null;
  const { points, cells } = result.data;
  return (
    <div class="step-outcome quiet" role="status">
      {result.notes?.map((note) => (
        <p>{note}</p>
      ))}
      <p>{points + cells === 0 ? 'The result is empty.' : `${plural(points, 'point')} · ${plural(cells, 'cell')}`}</p>
    </div>
  );
}

/** A step's controls, made from its filter's schema. Why it cannot apply stands under the value at fault. */
export function StepForm({ facts }: { facts: StepFacts }): JSX.Element {
  const { filter, parameters, result } = facts;
  const widgets = STEP_WIDGETS.filter(({ suits }) => suits(facts));
  const fault = result?.fault;
  const fieldOf = ([name, parameter]: [string, Parameter]): JSX.Element => (
    <div key={name} class="parameter">
      {!widgets.some(({ replaces }) => replaces?.(facts).includes(name)) && (
        <div class={`field kind-${parameter.kind}`} title={parameter.description}>
          {parameter.kind !== 'boolean' && <span>{labelOf(name, parameter)}</span>}
          <ParameterField name={name} parameter={parameter} facts={facts} />
        </div>
      )}
      {widgets.map(({ after, Widget }) => after(facts) === name && <Widget facts={facts} />)}
      {fault?.parameter === name && !parameter.isAdvanced && <Fault fault={fault} />}
    </div>
  );
  const [plain, advanced] = [false, true].map((wanted) =>
    [...parameters].filter(([, { isAdvanced = false }]) => isAdvanced === wanted),
  );
  return (
    <form class="step-form" aria-label={`${filter.title} settings`} onSubmit={(event) => event.preventDefault()}>
      <InputChooser facts={facts} />
      {plain.map(fieldOf)}
      {fault && !plain.some(([name]) => name === fault.parameter) && <Fault fault={fault} />}
      {advanced.length > 0 && (
        <details>
          <summary>More</summary>
          {advanced.map(fieldOf)}
        </details>
      )}
      <Outcome facts={facts} />
      <p class="quiet step-help">{filter.description}</p>
    </form>
  );
}
