import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { MOST_PAGE_ROWS, type Page, type RowOrder, type SheetName } from '../../src/inspect-protocol';
import type { Part } from '../../src/protocol';
import { useReply } from '../panels/use-reply';
import { ROW_HEIGHT, useRowWindow, type RowWindow } from './use-row-window';

/** A page reaches up to twice this many rows past each end of the view. */
const MARGIN = 48;

export interface SheetProps {
  readonly part: Part;
  readonly sheet: SheetName;
  /** A row by its number before sorting. */
  readonly selected?: number;
  readonly onSelect: (row: number) => void;
}

export interface SheetState {
  readonly page?: Page;
  readonly failure?: string;
  readonly view: RowWindow;
  readonly order?: RowOrder;
  readonly setOrder: (order: RowOrder | undefined) => void;
  readonly setFirstColumn: (column: number) => void;
  /** The position of the selected row, or of the one that keys have moved to. */
  readonly cursor?: number;
  readonly moveTo: (position: number) => void;
}

/** Asks for the rows that are in view, and keeps the selected one among them. */
export function useSheet(
  scroller: RefObject<HTMLElement>,
  { part, sheet, selected, onSelect }: SheetProps,
): SheetState {
  const [order, setOrder] = useState<RowOrder>();
  const [firstColumn, setFirstColumn] = useState(0);
  const [rows, setRows] = useState(0);
  const view = useRowWindow(scroller, rows, (sheet.of === 'rows' ? 3 : 1) * ROW_HEIGHT + 1);
  const first = Math.max(0, (Math.floor(view.first / MARGIN) - 1) * MARGIN);
  const count = Math.min(MOST_PAGE_ROWS, (Math.ceil(view.count / MARGIN) + 3) * MARGIN);
  const { value: page, failure, isBusy } = useReply({ kind: 'page', part, sheet, order, first, count, firstColumn });
  useLayoutEffect(() => setRows(page?.rowCount ?? 0), [page]);

  const at = selected === undefined || !page || isBusy ? -1 : page.rows.indexOf(selected);
  const sorted = useReply(
    order && selected !== undefined ? { kind: 'rowPosition', part, sheet, order, row: selected } : undefined,
  );
  const position = at >= 0 ? page!.first + at : !order ? selected : sorted.isBusy ? undefined : sorted.value?.position;
  // Sorting anew shows the top of the order, and not the selected row.
  const revealed = useRef<number>();
  useLayoutEffect(() => {
    if (selected === undefined) revealed.current = undefined;
    if (revealed.current === selected || position === undefined || position < 0 || position >= rows) return;
    revealed.current = selected;
    view.reveal(position);
  }, [selected, position, rows]);

  // Which row a position holds is known only once its page is here.
  const [pending, setPending] = useState<number>();
  useLayoutEffect(() => {
    const row =
      pending === undefined || !page || isBusy ? undefined : (page.rows[pending - page.first] as number | undefined);
    if (row === undefined) return;
    setPending(undefined);
    onSelect((revealed.current = row));
  }, [pending, page, isBusy]);
  const moveTo = (to: number): void => {
    if (rows === 0) return;
    const within = Math.max(0, Math.min(rows - 1, to));
    view.reveal(within);
    setPending(within);
  };
  const sort = (to: RowOrder | undefined): void => {
    setOrder(to);
    view.reveal(0);
  };
  return { page, failure, view, order, setOrder: sort, setFirstColumn, cursor: pending ?? position, moveTo };
}
