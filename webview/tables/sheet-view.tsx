import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { formatCount, plural } from '../../src/data/wording';
import { PAGE_COLUMNS, type Page, type PageColumn } from '../../src/inspect-protocol';
import { ToolButton } from '../controls/button';
import { ROW_HEIGHT } from './use-row-window';
import { useSheet, type SheetProps, type SheetState } from './use-sheet';

const WIDEST = 60;

function alignmentOf({ isText }: PageColumn): string | undefined {
  return isText ? 'text' : undefined;
}

/** Columns only ever widen, so that scrolling does not shake them. In characters, by name. */
function widen(widths: Map<string, number>, { name, type, range, cells }: PageColumn): number {
  const lengths = [
    name.length + 2,
    ...(range === undefined ? [] : [type.length, range.length]),
    ...cells.map(({ length }) => length),
  ];
  widths.set(name, Math.min(WIDEST, Math.max(widths.get(name) ?? 0, ...lengths)));
  return widths.get(name)!;
}

function Heading({ page, order, setOrder, title }: SheetState & { page: Page; title: string }): JSX.Element {
  const widths = useRef(new Map<string, number>()).current;
  const fact = (label: string, textOf: (column: PageColumn) => string | undefined): JSX.Element => (
    <tr class="quiet">
      <th scope="row">{label}</th>
      {page.columns.map((column) => (
        <td class={alignmentOf(column)}>{textOf(column)}</td>
      ))}
    </tr>
  );
  return (
    <thead>
      <tr>
        <th scope="col" class="quiet" style={{ minWidth: `${String(page.rowCount).length}ch` }}>
          {title}
        </th>
        {page.columns.map((each, i) => {
          const column = page.firstColumn + i;
          const own = order?.column === column ? order : undefined;
          const next = own?.isDescending ? undefined : { column, isDescending: own !== undefined };
          return (
            <th
              scope="col"
              class={alignmentOf(each)}
              style={{ minWidth: `${widen(widths, each)}ch` }}
              aria-sort={own && (own.isDescending ? 'descending' : 'ascending')}
            >
              <button
                aria-label={`Sort by ${each.name}`}
                title={`${each.type}. Click to sort`}
                onClick={() => setOrder(next)}
              >
                {each.name}
              </button>
            </th>
          );
        })}
      </tr>
      {page.columns[0]?.range !== undefined && [fact('Type', ({ type }) => type), fact('Range', ({ range }) => range)]}
    </thead>
  );
}

function ColumnPager({
  page: { firstColumn, columns, columnCount },
  setFirstColumn,
}: SheetState & { page: Page }): JSX.Element {
  const end = firstColumn + columns.length;
  return (
    <span class="group tight">
      <ToolButton
        label="Earlier columns"
        icon="chevron-left"
        isDisabled={firstColumn === 0}
        onClick={() => setFirstColumn(firstColumn - PAGE_COLUMNS)}
      />
      {formatCount(firstColumn + 1)} to {formatCount(end)} of {plural(columnCount, 'column')}
      <ToolButton
        label="Later columns"
        icon="chevron-right"
        isDisabled={end === columnCount}
        onClick={() => setFirstColumn(end)}
      />
    </span>
  );
}

interface SheetViewProps extends SheetProps {
  /** Controls for the bar above it. */
  readonly children?: ComponentChildren;
}

/** A table of any length: only the rows in view exist. Give it a new key for another sheet. */
export function SheetView({ children, ...props }: SheetViewProps): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const state = useSheet(scroller, props);
  const { page, failure, view, cursor, moveTo } = state;
  const [{ of }, rows] = [props.sheet, page?.rowCount ?? 0];
  const onKeyDown = (event: KeyboardEvent): void => {
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: view.count, PageUp: -view.count, Home: -rows, End: rows };
    if (!Object.hasOwn(steps, event.key)) return;
    event.preventDefault();
    const step = steps[event.key as keyof typeof steps];
    moveTo(cursor === undefined && Math.abs(step) === 1 ? view.first : (cursor ?? view.first) + step);
  };
  const positions = Array.from({ length: Math.min(view.count + 1, rows - view.first) }, (_, i) => view.first + i);
  return (
    <>
      {(children || (page && page.columnCount > PAGE_COLUMNS)) && (
        <div class="bar inspect-bar">
          {children}
          {page && page.columnCount > PAGE_COLUMNS && <ColumnPager {...state} page={page} />}
          {page && of !== 'rows' && <span class="group quiet row-count">{plural(rows, 'row')}</span>}
        </div>
      )}
      {(failure ?? (!page || rows === 0)) && (
        <p class="quiet remark" role="status">
          {failure ?? (page ? `There are no ${of === 'field' ? 'field arrays' : 'rows'}.` : 'Reading the arrays…')}
        </p>
      )}
      <div
        ref={scroller}
        class="sheet"
        tabIndex={0}
        role="group"
        aria-label="Table"
        style={{ '--row': `${ROW_HEIGHT}px` }}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: view.height, width: 'max-content' }}>
          <div class="sheet-rows" style={{ height: view.room }}>
            {page && page.columns.length + rows > 0 && (
              <table role="grid" aria-rowcount={rows + 1}>
                <Heading {...state} page={page} title={of === 'point' || of === 'cell' ? 'Id' : 'Row'} />
                <tbody>
                  {positions.map((position) => (
                    <tr
                      key={position}
                      class={position % 2 ? 'odd' : undefined}
                      aria-rowindex={position + 2}
                      aria-selected={position === cursor}
                      onClick={() => moveTo(position)}
                    >
                      <th scope="row">{page.rows[position - page.first] ?? (state.order ? '' : position)}</th>
                      {page.columns.map((column) => {
                        const text = column.cells[position - page.first] ?? '';
                        return (
                          <td class={alignmentOf(column)} title={text.length > WIDEST ? text : undefined}>
                            {text}
                          </td>
                        );
                      })}
                    </tr>
                  ))}
                </tbody>
              </table>
            )}
          </div>
        </div>
      </div>
    </>
  );
}
