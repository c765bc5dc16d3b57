import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Interval } from '../../src/array-protocol';
import type { Curves } from '../../src/chart-protocol';
import { vectorAt } from '../../src/data/vector';
import { Chart } from './chart';
import { markPlace } from './cursor-mark';
import { curvesChart } from './curves-chart';
import type { PlotTimes } from './plot-times';

interface CurvesViewProps {
  readonly curves: Curves;
  readonly hasOwnAxes: boolean;
  readonly times?: PlotTimes;
  readonly window?: Interval;
  readonly zoom: (window?: Interval) => void;
}

/** A plot whose cursor marks its place in the picture. */
export function CurvesView({ curves, hasOwnAxes, times, window, zoom }: CurvesViewProps): JSX.Element {
  const content = useMemo(() => {
    const setCursor = ({ cursor: { idx } }: uPlot): void =>
      markPlace(typeof idx === 'number' ? vectorAt(curves.places, idx) : undefined);
    return curvesChart(curves, { hasOwnAxes, window, now: times?.now, hooks: { setCursor: [setCursor] } });
  }, [curves, hasOwnAxes, window, times?.now]);
  useLayoutEffect(() => markPlace, []);
  return (
    <Chart
      label={`Plot along ${curves.along}`}
      content={content}
      isZoomed={window !== undefined}
      zoom={(chosen) => zoom(chosen?.[0])}
      onChoose={(row) => times?.goTo(curves.x[row])}
    />
  );
}
