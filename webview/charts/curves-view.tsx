import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Interval } from '../../src/array-protocol';
import type { Curves } from '../../src/chart-protocol';
import { vectorAt } from '../../src/data/vector';
import { Chart } from './chart';
import { markPlace } from './cursor-mark';
import { curvesChart } from './curves-chart';
import { clamped } from './grain';
import type { PlotTimes } from './plot-times';

interface CurvesViewProps {
  readonly curves: Curves;
  readonly hasOwnAxes: boolean;
  readonly times?: PlotTimes;
  readonly window?: Interval;
  readonly zoom: (window?: Interval) => void;
}

/** A plot whose cursor follows the pointer or the arrow keys. */
export function CurvesView({ curves, hasOwnAxes, times, window, zoom }: CurvesViewProps): JSX.Element {
  const chart = useRef<uPlot>();
  const row = useRef<number>();
  const { x, places } = curves;
  const moveTo = (to: number): void => {
    const plot = chart.current!;
    plot.setCursor({ left: Math.max(0, plot.valToPos(x[clamped(to, [0, x.length - 1])], 'x')), top: 1 });
  };
  const content = useMemo(() => {
    const ready = (made: uPlot): void => {
      chart.current = made;
      // The readout stays while the time or the line changes.
      if (row.current !== undefined) moveTo(row.current);
    };
    const setCursor = (plot: uPlot): void => {
      if (plot !== chart.current) return;
      row.current = plot.cursor.idx ?? undefined;
      markPlace(row.current === undefined ? undefined : vectorAt(places, row.current));
    };
    return curvesChart(curves, {
      hasOwnAxes,
      window,
      now: times?.now,
      hooks: { ready: [ready], setCursor: [setCursor] },
    });
  }, [curves, hasOwnAxes, window, times?.now]);
  useLayoutEffect(() => markPlace, []);
  const goToCursor = (): void => void (row.current !== undefined && times?.goTo(x[row.current]));
  const onKeyDown = (event: KeyboardEvent): void => {
    const [at, by] = [row.current ?? -1, event.shiftKey ? 10 : 1];
    const to = { ArrowLeft: at - by, ArrowRight: at + by, Home: 0, End: x.length }[event.key];
    if (to !== undefined) moveTo(to);
    else if (event.key === 'Enter') goToCursor();
    else if (event.key === 'Escape') zoom(undefined);
    else return;
    event.preventDefault();
  };
  return (
    <div
      class="curves"
      role="application"
      tabIndex={0}
      aria-label={`Plot along ${curves.along}`}
      aria-description={`The arrow keys move the cursor.${times ? ' Enter goes to its time.' : ''}`}
      onKeyDown={onKeyDown}
      onClick={({ target }) => target === chart.current?.over && goToCursor()}
      onBlur={() => chart.current?.setCursor({ left: -10, top: -10 })}
    >
      <Chart content={content} zoom={(chosen) => zoom(chosen?.[0])} />
    </div>
  );
}
