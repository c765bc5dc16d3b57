// Sliders over the histogram of a step's input, for the values that the step cuts at.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Interval } from '../../src/array-protocol';
import type { Bins } from '../../src/chart-protocol';
import type { Field } from '../../src/protocol';
import { ToolButton } from '../controls/button';
import { useReply } from '../panels/use-reply';
import type { StepFacts } from '../pipeline/step-facts';
import { fieldOn } from '../state/fields';
import { freeValue, grainOf } from './grain';
import { HistogramSlider } from './histogram-slider';

const MOST_THUMBS = 50;

interface Counted {
  readonly bins: Bins;
  readonly range: Interval;
  readonly isWhole: boolean;
}

/** The histogram of the step's array, or what stands in its place. The form tells of an array that is missing. */
function useCounted({ input, values }: StepFacts): [Counted, null] | [undefined, JSX.Element | null] {
  const component = (values.component ?? 'magnitude') as Field['component'];
  const field = input && fieldOn(input.data, { on: 'point', name: values.array as string, component });
  const { value, failure, isBusy } = useReply(field && { kind: 'histogram' as const, part: input.part, field });
  if (!field) return [undefined, null];
  if (!value?.bins || !value.spread || failure) {
    const remark = failure ?? (isBusy ? 'Counting…' : 'The array has no finite values.');
    return [undefined, <p class="histogram-slider quiet">{remark}</p>];
  }
  return [{ bins: value.bins, range: [value.spread.min, value.spread.max], isWhole: value.isWhole }, null];
}

export function RangeWidget({ facts }: { facts: StepFacts }): JSX.Element | null {
  const [counted, standIn] = useCounted(facts);
  if (!counted) return standIn;
  const { min = -Number.MAX_VALUE, max = Number.MAX_VALUE } = facts.values as { min?: number; max?: number };
  return (
    <HistogramSlider
      {...counted}
      grain={Math.max(grainOf(counted.range), Number(counted.isWhole))}
      values={[min, max]}
      kept={[min, max]}
      isInterval
      labelOf={(thumb) => (thumb ? 'Upper limit' : 'Lower limit')}
      onChange={([low, high]) => facts.set({ min: low, max: high })}
    />
  );
}

/** A contour has any number of levels, and a clip has one. */
export function LevelsWidget({ facts }: { facts: StepFacts }): JSX.Element | null {
  const [counted, standIn] = useCounted(facts);
  const [focused, setFocused] = useState(Infinity);
  if (!counted) return standIn;
  const slider = { ...counted, grain: grainOf(counted.range) };
  const { value, invert, values = [] } = facts.values as { value?: number; invert?: boolean; values?: number[] };
  if (!facts.parameters.has('values'))
    return (
      <HistogramSlider
        {...slider}
        values={value === undefined ? [] : [value]}
        kept={value === undefined ? undefined : invert ? [-Infinity, value] : [value, Infinity]}
        labelOf={() => 'Level'}
        onChange={([to]) => facts.set({ value: to })}
      />
    );
  const add = (): void => {
    setFocused(values.length);
    facts.set({ values: [...values, freeValue(counted.range, values)] });
  };
  const chosen = Math.min(focused, values.length - 1);
  const remove = (): void => void (values.length > 1 && facts.set({ values: values.toSpliced(chosen, 1) }));
  return (
    <div
      class="rows"
      onKeyDown={({ key }) => (key === 'Delete' || key === 'Backspace' ? remove() : key === '+' && add())}
    >
      <HistogramSlider
        {...slider}
        values={values.length > MOST_THUMBS ? [] : values}
        labelOf={(thumb) => `Level ${thumb + 1}`}
        onChange={(to) => facts.set({ values: to })}
        onFocus={setFocused}
      />
      <div class="group tight">
        <ToolButton label="Add a level" text="Add" icon="add" shortcut="+" onClick={add} />
        <ToolButton
          label="Remove the level"
          text="Remove"
          icon="remove"
          hint="Remove the level that was last added or moved"
          shortcut="Delete"
          isDisabled={values.length < 2}
          onClick={remove}
        />
      </div>
    </div>
  );
}
