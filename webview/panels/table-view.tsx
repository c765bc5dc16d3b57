import type { JSX } from 'preact';
import { formatCount, plural } from '../../src/data/wording';
import type { ColumnSummary, TableSummary } from '../../src/protocol';

function alignmentOf({ isText }: ColumnSummary): string | undefined {
  return isText ? 'text' : undefined;
}

/** A table's columns with their types, ranges and first rows. */
export function TableView({ table: { rows, columnCount, columns, fields } }: { table: TableSummary }): JSX.Element {
  const shownRows = Math.max(0, ...columns.map(({ cells }) => cells.length));
  const limits = [
    ...(shownRows < rows && columns.length > 0 ? [`${formatCount(shownRows)} of ${plural(rows, 'row')}`] : []),
    ...(columns.length < columnCount ? [`${formatCount(columns.length)} of ${plural(columnCount, 'column')}`] : []),
  ];
  const fact = (label: string, textOf: (column: ColumnSummary) => string): JSX.Element => (
    <tr class="quiet">
      <th scope="row">{label}</th>
      {columns.map((column) => (
        <td class={alignmentOf(column)}>{textOf(column)}</td>
      ))}
    </tr>
  );
  return (
    <section class="table-view" tabIndex={0} aria-label="Table">
      {columns.length === 0 ? (
        <p>This table has no columns.</p>
      ) : (
        <table>
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th scope="col" class={alignmentOf(column)}>
                  {column.name}
                </th>
              ))}
            </tr>
            {fact('Type', ({ type }) => type)}
            {fact('Range', ({ range }) => range)}
          </thead>
          <tbody>
            {Array.from({ length: shownRows }, (_, row) => (
              <tr>
                <th scope="row" class="quiet">
                  {row}
                </th>
                {columns.map((column) => (
                  <td class={alignmentOf(column)}>{column.cells[row]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {limits.length > 0 && <p class="quiet">The first {limits.join(' and ')} are shown. Ranges cover every row.</p>}
      {fields.map((text) => (
        <p>
          <span class="quiet">Field data ·</span> {text}
        </p>
      ))}
    </section>
  );
}
