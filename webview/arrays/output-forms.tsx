import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ArrayDescription, ArrayRow } from '../../src/array-protocol';
import { Button } from '../controls/button';
import { TextField } from '../controls/text-field';
import { FormRow } from './form-row';
import { useAction } from './use-action';
import type { Arrays } from './use-arrays';

export function ExportForm({ arrays, row }: { arrays: Arrays; row: ArrayRow }): JSX.Element {
  const { connection, description, time } = arrays;
  const { run, outcome } = useAction();
  const extensions = row.display === 'pattern' ? (['.vtp'] as const) : (['.vti', '.npy'] as const);
  const copy = (language: 'python' | 'fortran', label: string): void =>
    run(async () => {
      await connection.ask('copyReader', { language });
      return [`Copied ${label} that reads this file.`];
    });
  return (
    <>
      <FormRow label="Export">
        <div class="actions" role="group" aria-label="Export">
          {extensions.map((extension) => (
            <Button
              label={extension}
              onClick={() => run(() => connection.ask('export', { array: row.name, extension, time }))}
            />
          ))}
        </div>
      </FormRow>
      {description?.layout && (
        <FormRow label="Copy reader code">
          <div class="actions" role="group" aria-label="Copy reader code">
            <Button label="Python" onClick={() => copy('python', 'Python')} />
            <Button label="Fortran" onClick={() => copy('fortran', 'Fortran')} />
          </div>
        </FormRow>
      )}
      {outcome}
    </>
  );
}

/** Says where the layout in force comes from. Nothing is written until the user asks. */
export function SaveForm({
  arrays,
  layout,
}: {
  arrays: Arrays;
  layout: NonNullable<ArrayDescription['layout']>;
}): JSX.Element {
  const { connection, description } = arrays;
  const { run, outcome } = useAction();
  const [typed, setTyped] = useState<string>();
  const glob = typed ?? layout.glob;
  const isChanged = description!.draft.layout !== undefined;
  const state = layout.savedIn
    ? `The layout is from ${layout.savedIn.split(/[\\/]/).slice(-2).join('/')}.`
    : 'No layout is saved for this file.';
  return (
    <footer>
      <p class={isChanged ? 'layout-state changed' : 'layout-state quiet'} title={layout.savedIn}>
        {isChanged ? 'The layout is changed, and not saved.' : state}
      </p>
      <div class="actions">
        <TextField label="The files that the layout is for, as a glob" text={glob} onChange={setTyped} />
        <Button label="Save layout" isPrimary={isChanged} onClick={() => run(() => connection.ask('save', { glob }))} />
        {isChanged && <Button label="Discard" onClick={() => run(() => connection.ask('discard', {}))} />}
      </div>
      {outcome}
    </footer>
  );
}
