import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Interval } from '../../src/array-protocol';
import { arrowOf, isChord } from '../keyboard/arrows';
import { takeEscape } from '../keyboard/escape';
import { cellMiddles, halfAround, stopAfter } from './chart-keys';
import { usePlot, type ChartContent } from './use-plot';

type Window = readonly [x: Interval, y: Interval];

interface ChartProps {
  readonly label: string;
  readonly content: ChartContent;
  /** Width over height. Without one the chart fills its place. */
  readonly aspect?: number;
  /** The cursor moves over so many columns and rows. Without them it moves along the data's x. */
  readonly grid?: readonly [columns: number, rows: number];
  readonly isZoomed: boolean;
  /** Given the ranges to show, or nothing to show it all. */
  readonly zoom: (window?: Window) => void;
  /** Told the row of the data under the cursor, on a click or Enter. */
  readonly onChoose?: (row: number) => void;
}

const KEYS = 'The arrow keys move the cursor. Plus zooms in on it, minus zooms out, and Escape shows it all.';

/** uPlot puts a cursor that is away at a negative place. */
function cursorOf({ cursor: { left = -1, top = 0 } }: uPlot): { left?: number; top?: number } {
  return left < 0 ? {} : { left, top };
}

function windowOf(plot: uPlot, across: Interval, down: Interval): Window {
  const values = (ends: Interval, scale: string): Interval =>
    ends.map((end) => plot.posToVal(end, scale)).sort((a, b) => a - b) as [number, number];
  return [values(across, 'x'), values(down, 'y')];
}

function moveCursor(plot: uPlot, grid: ChartProps['grid'], right: number, down: number): void {
  const [{ left, top }, { width, height }] = [cursorOf(plot), plot.rect];
  const columns = grid
    ? cellMiddles(grid[0], width)
    : [...new Set(Array.from(plot.data[0], (x) => plot.valToPos(x, 'x')))].filter((at) => at > -1 && at < width + 1);
  if (columns.length === 0) return;
  plot.setCursor({
    left: Math.max(0, stopAfter(columns, left, right)),
    top: grid ? stopAfter(cellMiddles(grid[1], height), top, down) : 1,
  });
}

/** A plot with a cursor and a zoom, for the pointer and for the keys. */
export function Chart({ label, content, aspect, grid, isZoomed, zoom, onChoose }: ChartProps): JSX.Element {
  const place = useRef<HTMLDivElement>(null);
  const windows = useRef<Window[]>([]);
  const show = (nested: Window[]): void => zoom((windows.current = nested).at(-1));
  // In values, so that the readout stays while the zoom, the time or the line changes.
  const pointed = useRef<readonly [x: number, y: number]>();
  const ready = useRef<uPlot>();
  const current = usePlot(place, content, aspect, {
    hooks: {
      setSelect(plot) {
        const { left, top, width, height } = plot.select;
        if (width > 3 && height > 3)
          show([...windows.current, windowOf(plot, [left, left + width], [top, top + height])]);
      },
      setCursor(plot) {
        const { left, top = 0 } = cursorOf(plot);
        if (plot === ready.current)
          pointed.current = left === undefined ? undefined : [plot.posToVal(left, 'x'), plot.posToVal(top, 'y')];
      },
      ready(plot) {
        ready.current = plot;
        const [x, y] = pointed.current ?? [NaN, NaN];
        const left = plot.valToPos(x, 'x');
        if (left >= 0 && left <= plot.rect.width + 1) plot.setCursor({ left, top: grid ? plot.valToPos(y, 'y') : 1 });
      },
    },
  });
  const choose = ({ cursor: { idx } }: uPlot): void => void (typeof idx === 'number' && onChoose?.(idx));
  const onKeyDown = (event: KeyboardEvent): void => {
    const [plot, { key }] = [current.current!, event];
    const [{ left, top }, { width, height }] = [cursorOf(plot), plot.rect];
    const arrow = arrowOf(event, event.shiftKey ? 10 : 1);
    if (isChord(event)) return;
    if (arrow) moveCursor(plot, grid, arrow[0], -arrow[1]);
    else if (key === 'Home' || key === 'End') moveCursor(plot, grid, key === 'Home' ? -Infinity : Infinity, 0);
    else if (key === '+' || key === '=')
      show([...windows.current, windowOf(plot, halfAround(left, width), halfAround(top, height))]);
    else if (key === '-') show(windows.current.slice(0, -1));
    else if (key === 'Enter') choose(plot);
    else if (isZoomed && takeEscape(event)) show([]);
    else return;
    event.preventDefault();
  };
  return (
    <div
      ref={place}
      class="chart"
      role="application"
      tabIndex={0}
      aria-label={label}
      aria-description={KEYS}
      onKeyDown={onKeyDown}
      onClick={({ target }) => target === current.current!.over && choose(current.current!)}
      onDblClick={() => show([])}
      onBlur={() => current.current!.setCursor({ left: -10, top: -10 })}
    />
  );
}
