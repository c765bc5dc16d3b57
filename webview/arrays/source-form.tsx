import type { JSX } from 'preact';
import { Button } from '../controls/button';
import { useAction } from './use-action';
import type { Arrays } from './use-arrays';

const EXAMPLE = 'real(8) :: b(nx,ny,nz,3)\nwrite(21) nx, ny, nz\nwrite(21) b';

export function SourceForm({ arrays }: { arrays: Arrays }): JSX.Element {
  const { run, outcome } = useAction();
  const text = arrays.view.source ?? '';
  return (
    <>
      <p class="quiet">The declarations, and the WRITE or READ statements.</p>
      <textarea
        aria-label="Fortran source"
        rows={6}
        spellcheck={false}
        placeholder={EXAMPLE}
        value={text}
        onInput={({ currentTarget }) => arrays.change({ source: currentTarget.value })}
      />
      <div class="actions">
        <Button
          label="Apply"
          onClick={() => run(() => arrays.connection.ask('edit', { edit: { kind: 'source', text } }))}
        />
      </div>
      {outcome}
    </>
  );
}
