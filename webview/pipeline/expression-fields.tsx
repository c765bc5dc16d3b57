import type { JSX } from 'preact';
import { ToolButton } from '../controls/button';
import { TextField } from '../controls/text-field';
import { arrayNames } from './array-fields';
import type { FieldProps } from './parameter-field';

export function ExpressionField({ label, value = '', facts, set }: FieldProps<unknown, string>): JSX.Element {
  return (
    <div class="rows expression">
      <TextField label={label} text={value} onChange={(text) => set(text || undefined)} />
      <p class="quiet names">{[...arrayNames(facts, {}), 'x, y, z'].join(', ')}</p>
    </div>
  );
}

export function ExpressionsField({
  label,
  value = {},
  set,
}: FieldProps<unknown, Readonly<Record<string, string>>>): JSX.Element {
  const entries = Object.entries(value);
  const change = (at: number, entry?: [string, string]): void =>
    set(Object.fromEntries(entries.flatMap((old, i) => (i !== at ? [old] : entry ? [entry] : []))));
  const rename = (at: number, name: string): string | void => {
    if (!name || entries.some(([other], i) => other === name && i !== at)) return 'Each needs a name of its own.';
    change(at, [name, entries[at][1]]);
  };
  const add = (): void => {
    let number = entries.length + 1;
    while (Object.hasOwn(value, `set${number}`)) number++;
    set({ ...value, [`set${number}`]: entries.at(-1)?.[1] ?? 'x > 0' });
  };
  return (
    <div class="rows expression">
      {entries.map(([name, text], i) => (
        <div class="named">
          <TextField label={`${label} ${i + 1} name`} text={name} onChange={(to) => rename(i, to)} />
          <ToolButton label={`Remove ${name}`} icon="close" onClick={() => change(i)} />
          <TextField label={`${label} ${i + 1}`} text={text} onChange={(to) => change(i, [name, to])} />
        </div>
      ))}
      <ToolButton label={`Add to ${label.toLowerCase()}`} text="Add" icon="add" onClick={add} />
    </div>
  );
}
