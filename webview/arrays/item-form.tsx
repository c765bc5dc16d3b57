import type { JSX } from 'preact';
import type { ArrayRow, ItemChoices, LayoutEdit, Repetition } from '../../src/array-protocol';
import type { Choice } from '../controls/dropdown';
import { ChoiceRow, TextRow } from './form-row';
import { parseShape } from './typed-values';
import { useAction } from './use-action';
import type { Arrays } from './use-arrays';

const ORDERS: readonly Choice<ItemChoices['order']>[] = [
  { value: 'F', label: 'Fortran (i fastest)' },
  { value: 'C', label: 'C (i slowest)' },
];
const COMPONENTS: readonly Choice<ItemChoices['components']>[] = [
  { value: 'auto', label: 'A short axis, if any' },
  { value: 'first', label: 'First axis' },
  { value: 'last', label: 'Last axis' },
  { value: 'none', label: 'None' },
];
const REPETITIONS: Readonly<Record<Repetition, string>> = {
  once: 'Once',
  time: 'As time steps',
  planes: 'As stacked planes',
  separate: 'As separate arrays',
};

function GuessNote({
  guess,
  choose,
}: {
  guess: NonNullable<ArrayRow['guess']>;
  choose: (index: number) => void;
}): JSX.Element {
  const { confidence, reason, runnersUp } = guess;
  return (
    <div class={`guess ${confidence}`}>
      <p>
        <strong>A guess, with {confidence} confidence:</strong> {reason}.
      </p>
      {runnersUp.length > 0 && (
        <div class="runners-up" role="group" aria-label="Runners-up">
          <span class="quiet">Or try</span>
          {runnersUp.map(({ type, shape }, index) => (
            <button onClick={() => choose(index)}>{shape.length > 0 ? `${type} [${shape.join(' × ')}]` : type}</button>
          ))}
        </div>
      )}
    </div>
  );
}

/** The guess for one item of a WRITE, and the fields that overrule it. */
export function ItemForm({ arrays, row, item }: { arrays: Arrays; row: ArrayRow; item: ItemChoices }): JSX.Element {
  const { name: array, guess, repetition } = row;
  const { run, outcome } = useAction();
  const apply = (edit: LayoutEdit): void => run(() => arrays.connection.ask('edit', { edit }));
  const set = (change: Partial<ItemChoices>): void => apply({ kind: 'item', array, change });
  const rename = (name: string): void =>
    run(async () => {
      await arrays.connection.ask('edit', { edit: { kind: 'item', array, change: { name } } });
      arrays.change({ selected: name });
    });
  const types = arrays.description!.layout!.types.map((type) => ({ value: type, label: type }));
  return (
    <>
      {guess && <GuessNote guess={guess} choose={(index) => apply({ kind: 'runnerUp', array, index })} />}
      <TextRow label="Name" text={item.name} onChange={rename} />
      <ChoiceRow label="Type" choices={types} value={item.type} onChange={(type) => set({ type })} />
      <TextRow
        label="Shape"
        text={item.shape.join(', ')}
        placeholder="one value"
        onChange={(text) => set({ shape: parseShape(text) })}
      />
      {item.shape.length > 1 && item.type !== 'String' && (
        <>
          <ChoiceRow label="Order" choices={ORDERS} value={item.order} onChange={(order) => set({ order })} />
          <ChoiceRow
            label="Components"
            choices={COMPONENTS}
            value={item.components}
            onChange={(components) => set({ components })}
          />
        </>
      )}
      {repetition && (
        <ChoiceRow
          label="Repeats"
          choices={repetition.offered.map((value) => ({ value, label: REPETITIONS[value] }))}
          value={repetition.chosen}
          onChange={(chosen) => apply({ kind: 'repetition', array, repetition: chosen })}
        />
      )}
      {outcome}
    </>
  );
}
