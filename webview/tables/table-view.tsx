import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Summary, TableSummary } from '../../src/protocol';
import { SheetView } from './sheet-view';

/** A file that is a table, and has nothing to draw. */
export function TableView({
  summary: { time, version },
  table,
}: {
  summary: Summary;
  table: TableSummary;
}): JSX.Element {
  const [selected, select] = useState<number>();
  return (
    <section class="table-view">
      <SheetView
        part={{ time, version }}
        sheet={{ of: 'rows', block: table.block }}
        selected={selected}
        onSelect={select}
      />
      {table.fields.length > 0 && (
        <div class="field-data">
          {table.fields.map((text) => (
            <p>
              <span class="quiet">Field data ·</span> {text}
            </p>
          ))}
        </div>
      )}
    </section>
  );
}
