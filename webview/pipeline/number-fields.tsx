import type { JSX } from 'preact';
import type { ParameterOf } from '../../src/data/parameters';
import { centreOf, sizeOf } from '../../src/data/vector';
import { formatNumber } from '../../src/data/wording';
import { ToolButton } from '../controls/button';
import { NumberField } from '../controls/number-field';
import { TextField } from '../controls/text-field';
import type { FieldProps } from './parameter-field';
import { parseNumbers, withoutResidue } from './typed-numbers';

const MOST_ROWS = 30;
const AXIS_NAMES = ['x', 'y', 'z'];
const BOUND_NAMES = AXIS_NAMES.flatMap((axis) => [`least ${axis}`, `greatest ${axis}`]);

const shown = (value: number | undefined): string => (value === undefined ? '' : formatNumber(value, 7));

export function OneNumberField({
  label,
  parameter,
  value,
  set,
}: FieldProps<ParameterOf<'number' | 'integer'>, number>): JSX.Element {
  const { kind, min = -Infinity, max = Infinity } = parameter;
  const take = (typed: number): void =>
    set(Math.max(min, Math.min(max, kind === 'integer' ? Math.round(typed) : typed)));
  return <NumberField label={label} text={shown(value)} onChange={take} onClear={() => set(undefined)} />;
}

export function NumbersField({ label, value = [], set }: FieldProps<unknown, readonly number[]>): JSX.Element {
  const take = (text: string): string | void => {
    const numbers = parseNumbers(text);
    if (!numbers) return 'Type numbers with commas between them, or 0:1:5 for five from 0 to 1.';
    set(numbers.length > 0 ? numbers : undefined);
  };
  return <TextField label={label} text={value.map(shown).join(', ')} placeholder="1, 2 or 0:1:5" onChange={take} />;
}

interface RowProps {
  readonly label: string;
  readonly names: readonly string[];
  readonly row?: readonly number[];
  readonly set: (row: number[]) => void;
}

function Row({ label, names, row, set }: RowProps): JSX.Element {
  const whole = row ?? names.map(() => 0);
  return (
    <>
      {names.map((name, i) => [
        names === BOUND_NAMES && i % 2 === 0 && <span class="quiet">{AXIS_NAMES[i / 2]}</span>,
        <NumberField
          label={`${label} ${name}`}
          text={shown(row?.[i])}
          onChange={(typed) => set(whole.with(i, typed))}
        />,
      ])}
    </>
  );
}

export function TupleField({
  label,
  parameter,
  value,
  facts,
  set,
}: FieldProps<{ kind: string; isOptional?: boolean }, readonly number[]>): JSX.Element {
  const isBox = parameter.kind === 'bounds';
  const bounds = parameter.kind === 'point' ? facts.input?.data.bounds : undefined;
  const row = bounds ? value?.map((part, axis) => withoutResidue(part, sizeOf(bounds)[axis])) : value;
  const inOrder = (ends: number[]): number[] => ends.map((end, i) => (i % 2 ? Math.max : Math.min)(end, ends[i ^ 1]));
  return (
    <div class={isBox ? 'tuple box' : 'tuple'}>
      <Row
        label={label}
        names={isBox ? BOUND_NAMES : AXIS_NAMES}
        row={row}
        set={(to) => set(isBox ? inOrder(to) : to)}
      />
      {parameter.isOptional && value && (
        <ToolButton label={`Clear ${label.toLowerCase()}`} icon="close" onClick={() => set(undefined)} />
      )}
    </div>
  );
}

/** A list of points or pairs. */
export function RowsField({
  label,
  parameter,
  value = [],
  facts,
  set,
}: FieldProps<{ kind: string }, readonly (readonly number[])[]>): JSX.Element {
  const names = parameter.kind === 'points' ? AXIS_NAMES : AXIS_NAMES.slice(0, 2);
  const centre = centreOf(facts.input?.data.bounds ?? [0, 0, 0, 0, 0, 0]).slice(0, names.length);
  const last = value.at(-1);
  // Halfway to the centre, so that the new one does not hide under the last.
  const next = last && names === AXIS_NAMES ? last.map((part, axis) => (part + centre[axis]) / 2) : (last ?? centre);
  return (
    <div class="rows">
      {value.slice(0, MOST_ROWS).map((row, i) => (
        <div class="tuple">
          <Row label={`${label} ${i + 1}`} names={names} row={row} set={(to) => set(value.with(i, to))} />
          <ToolButton
            label={`Remove ${label.toLowerCase()} ${i + 1}`}
            icon="close"
            onClick={() => set(value.filter((_, other) => other !== i))}
          />
        </div>
      ))}
      {value.length > MOST_ROWS && <p class="quiet">And {value.length - MOST_ROWS} more.</p>}
      <ToolButton label={`Add to ${label.toLowerCase()}`} text="Add" icon="add" onClick={() => set([...value, next])} />
    </div>
  );
}
