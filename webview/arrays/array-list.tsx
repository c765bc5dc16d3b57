import type { JSX } from 'preact';
import { plural } from '../../src/data/wording';
import { listKeys } from '../keyboard/lists';
import type { Arrays } from './use-arrays';

export function ArrayList({ arrays }: { arrays: Arrays }): JSX.Element {
  const { rows, unlisted } = arrays.description!;
  return (
    <div class="array-list" role="group" aria-label="Arrays" onKeyDown={listKeys('.array-row')}>
      {rows.map((row) => (
        <button
          key={row.name}
          class="array-row"
          aria-pressed={row === arrays.selected}
          tabIndex={row === (arrays.selected ?? rows[0]) ? 0 : -1}
          onClick={() => arrays.select(row)}
        >
          <span class="array-name">{row.name}</span>
          <span class="array-reading">
            {row.reading}
            {row.guess?.confidence === 'low' && (
              <span class="codicon codicon-question" role="img" title="A guess with low confidence" />
            )}
          </span>
          {row.preview && <span class="array-preview quiet">{row.preview}</span>}
        </button>
      ))}
      {rows.length === 0 && <p class="quiet">The file holds no array.</p>}
      {unlisted > 0 && <p class="quiet">And {plural(unlisted, 'more array')}, which the header view lists.</p>}
    </div>
  );
}
