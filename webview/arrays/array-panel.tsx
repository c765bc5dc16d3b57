import type { JSX } from 'preact';
import { ToolButton } from '../controls/button';
import { Checkbox } from '../controls/checkbox';
import { ArrayList } from './array-list';
import { FileForm } from './file-form';
import { ItemForm } from './item-form';
import { ExportForm, SaveForm } from './output-forms';
import { SourceForm } from './source-form';
import type { Arrays } from './use-arrays';

/** Beside the picture of a file of bare arrays: what it holds, how that is known, and the means to say otherwise. */
export function ArrayPanel({ arrays }: { arrays: Arrays }): JSX.Element | null {
  const { description, selected, view } = arrays;
  if (!description) return null;
  const { title, layout } = description;
  const header = (
    <header>
      {!view.isClosed && <h2>{title}</h2>}
      <ToolButton
        label={view.isClosed ? 'Show arrays' : 'Hide arrays'}
        icon={view.isClosed ? 'chevron-left' : 'chevron-right'}
        onClick={() => arrays.change({ isClosed: !view.isClosed })}
      />
    </header>
  );
  // The button stands at the same place either way, so it keeps the focus.
  if (view.isClosed) return <aside class="array-panel closed">{header}</aside>;
  return (
    <aside class="array-panel" aria-label="Arrays and layout">
      {header}
      <ArrayList arrays={arrays} />
      <div class="array-forms">
        {selected && (
          <section key={selected.name}>
            {selected.place && <h3>{selected.place}</h3>}
            {selected.item && <ItemForm arrays={arrays} row={selected} item={selected.item} />}
            {selected.display === 'pattern' && (
              <Checkbox
                label="Show as points, coloured by value"
                isChecked={view.showsPoints ?? false}
                onChange={(showsPoints) => arrays.change({ showsPoints })}
              />
            )}
          </section>
        )}
        {layout && (
          <>
            <details>
              <summary>Spacing, offset and framing</summary>
              <FileForm arrays={arrays} choices={layout.choices} />
            </details>
            <details>
              <summary>Paste Fortran</summary>
              <SourceForm arrays={arrays} />
            </details>
          </>
        )}
        {selected && (
          <section>
            <ExportForm arrays={arrays} row={selected} />
          </section>
        )}
      </div>
      {layout && <SaveForm arrays={arrays} layout={layout} />}
    </aside>
  );
}
